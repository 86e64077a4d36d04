import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { assertProblem, assertSameBytes, Client, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";
import { Camera, flat, flatJpeg, join, sleep, untilAtRest, untilFrames, untilUsage, y4m } from "../support/video.ts";

const IMAGE = `${GLOBAL}/images/camera`;
const RAW = `${IMAGE}/frames?width=4&height=2&format=U8`;

Deno.test("Y4M makes the image, with its planes as VPI has them", async () => {
  await using api = await serve();
  const last = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 20, 21, 30, 31);
  const { json } = await api.ok("PUT", `${IMAGE}/frames`, join(y4m("W4 H2 C420jpeg", noise(12), last), "FRAME\nab"));
  assertEquals(json, { frames: 2, badFrames: 0, trailingBytes: 8 });
  const { format, width, feed } = await api.get(IMAGE);
  assertEquals([format, width, feed.frames, feed.lastError], ["NV12", 4, 2, null]);
  assertEquals([...await api.read(`${IMAGE}/data`)], [1, 2, 3, 4, 5, 6, 7, 8, 20, 30, 21, 31]);
});

Deno.test("raw frames have the image's shape or the query's, and each is a write", async () => {
  await using api = await serve();
  await api.image("U8", 4, 2, { id: "camera" });
  const before = (await api.get(IMAGE)).revision;
  assertEquals((await api.post(`${IMAGE}/frames`, noise(8 * 50))).frames, 50);
  assertEquals((await api.get(IMAGE)).revision, before + 50);
  assertEquals(await api.read(`${IMAGE}/data`), noise(8 * 50).slice(-8));

  await api.post(
    `${IMAGE}/frames?width=2&height=2&format=GRAY8&pitch=3`,
    Uint8Array.of(0, 0, 0, 0, 0, 0, 1, 2, 9, 3, 4, 9),
  );
  assertEquals([...await api.read(`${IMAGE}/data`)], [1, 2, 3, 4]);
  await assertProblem(
    api.send("POST", `${GLOBAL}/images/new/frames?width=2`, noise(8)),
    422,
    "invalid_request",
    "height",
  );
});

Deno.test("a bad JPEG is counted and skipped, and a change of size makes the image anew", async () => {
  await using api = await serve();
  const [first, second] = [await flatJpeg(40), await flatJpeg(200, 24, 8)];
  const { json } = await api.ok("POST", `${IMAGE}/frames`, join(first, first.subarray(0, 100), "junk", second));
  assertEquals([json.frames, json.badFrames], [2, 1]);
  const { width, feed } = await api.get(IMAGE);
  assertEquals([width, feed.frames, feed.badFrames], [24, 2, 1]);
  assertEquals(await api.read(`${IMAGE}/data`), flat(24 * 8, 200));
});

Deno.test("--max-body limits a frame, not the feed", async () => {
  await using api = await serve({ limits: { maxBody: 100_000 } });
  assertEquals((await api.post(`${IMAGE}/frames?width=300&height=300&format=U8`, noise(900_000))).frames, 10);
  const refused = api.send("POST", `${IMAGE}/frames?width=400&height=300&format=U8`, noise(120_000));
  await assertProblem(refused, 413, "too_large", "A frame's size", "--max-body");
});

Deno.test("a camera that is killed within a frame leaves the last whole one", async () => {
  await using api = await serve();
  const frame = noise(640 * 480);
  using camera = await Camera.open(api, `${IMAGE}/frames`);
  await camera.send(y4m("W640 H480 Cmono", frame), "FRAME\n", noise(200_000, 2));
  await untilFrames(api, IMAGE, 1);
  camera.socket.connection.close();
  await untilAtRest(api);
  assertSameBytes(await api.read(`${IMAGE}/data`), frame);
});

Deno.test("the last frame counts though its sender hangs up without reading the answer", async () => {
  await using api = await serve();
  for (let round = 1; round <= 5; round++) {
    using camera = await Camera.open(api, `${IMAGE}/frames?width=640&height=480&format=U8`);
    // In chunks as short as ffmpeg's, many of which the server has not come to when the connection ends.
    const video = join(noise(3 * 640 * 480), flat(640 * 480, round));
    const chunks = Array.from(
      { length: 120 },
      (_, at) => ["2800\r\n", video.subarray(at * 10_240).subarray(0, 10_240), "\r\n"],
    );
    await camera.socket.write(join(...chunks.flat(), "0\r\n\r\n"));
    camera.socket.connection.close();
    await eventually("it is written", async () => (await api.send("GET", `${IMAGE}/data`)).bytes.at(-1) === round);
    await untilAtRest(api);
  }
});

Deno.test("a flood of short chunks of any length arrives whole", async () => {
  await using api = await serve();
  const video = noise(12 * 640 * 480), parts: (Uint8Array | string)[] = [];
  for (let at = 0, index = 0; at < video.length; index++) {
    const chunk = video.subarray(at, at += [1, 4096, 70_000, 17, 32_768][index % 5]!);
    parts.push(`${chunk.length.toString(16).padStart(8, "0")}\r\n`, chunk, "\r\n");
  }
  using camera = await Camera.open(api, `${IMAGE}/frames?width=640&height=480&format=U8`);
  await camera.socket.write(join(...parts));
  assertEquals((await camera.finish()).json, { frames: 12, badFrames: 0, trailingBytes: 0 });
  assertSameBytes(await api.read(`${IMAGE}/data`), video.subarray(-640 * 480));
});

Deno.test("a pause between frames is no stall, and keeps the context; one within a frame is", async () => {
  await using api = await serve({ limits: { transferTimeout: 0.1 } });
  const context = await api.context(), image = `${context}/images/camera`;
  using camera = await Camera.open(api, `${image}/frames?width=4&height=2&format=U8`);
  await camera.send(noise(8));
  await untilFrames(api, image, 1);
  await api.ok("PATCH", context, { ttlSeconds: 0.1 });
  await sleep(600);
  await api.ok("PATCH", context, { ttlSeconds: null });
  await camera.send(noise(12));
  await assertProblem(camera.socket.answer(), 408, "upload_timeout", "within a frame");
  assertEquals((await api.get(image)).feed.frames, 2);
});

Deno.test("a feed waits out a lock, and then writes its newest frame", async () => {
  await using api = await serve();
  await api.image("U8", 4, 2, { id: "camera" });
  const { id } = await api.post(`${IMAGE}/locks`, { mode: "READ" });
  using camera = await Camera.open(api, RAW);
  await camera.send(flat(8, 1), flat(8, 2), flat(8, 3));
  await untilFrames(api, IMAGE, 2);
  assertEquals(await api.read(`${IMAGE}/data`), flat(8, 0));
  const answer = camera.finish();
  await api.ok("DELETE", `${IMAGE}/locks/${id}`);
  assertEquals((await answer).json.frames, 3);
  assertEquals(await api.read(`${IMAGE}/data`), flat(8, 3));
});

Deno.test("a lock that outlasts --transfer-timeout ends a feed, unless it is the feed's own", async () => {
  await using api = await serve({ limits: { transferTimeout: 0.1 } });
  await api.image("U8", 4, 2, { id: "camera" });
  const { id } = await api.post(`${IMAGE}/locks`, { mode: "WRITE" });
  await assertProblem(api.send("POST", RAW, noise(8)), 423, "locked");
  assertEquals((await api.ok("POST", RAW, noise(8), { "vpi-lock": id })).json.frames, 1);
});

for (const what of ["image", "context"]) {
  Deno.test(`a feed ends at once when its ${what} is deleted, and does not bring it back`, async () => {
    await using api = await serve();
    const context = await api.context(), image = `${context}/images/camera`;
    using camera = await Camera.open(api, `${image}/frames`);
    await camera.send(y4m("W4 H2 Cmono", noise(8)));
    await untilFrames(api, image, 1);
    await api.ok("DELETE", what === "image" ? image : context);
    await assertProblem(camera.socket.answer(), 404, "not_found", `The ${what}`, "was deleted");
    assertEquals((await api.get("/v1/system")).usage.images, 0);
    await untilAtRest(api);
  });
}

Deno.test("a refusal is in the log and in the image's metadata, where ffmpeg's user can see it", async () => {
  await using api = await serve({ access: { token: "secret" } });
  await api.image("U8", 4, 2, { id: "camera" });
  await assertProblem(new Client(api.url).send("POST", RAW, noise(8)), 401, "unauthorized");
  assertEquals((await api.get(IMAGE)).feed, undefined);
  await assertProblem(api.send("POST", `${IMAGE}/frames?with=4`, noise(8)), 422, "invalid_request");
  assertStringIncludes((await api.get(IMAGE)).feed.lastError, '"with"');
  await assertProblem(api.send("POST", `${IMAGE}/frames`, y4m("W4 H2 C420p10")), 422, "unsupported_format");
  assertStringIncludes((await api.get(IMAGE)).feed.lastError, "C420p10");
  const logged = api.logs.filter(({ event }) => event === "feed_refused").map(({ code }) => code);
  assertEquals(logged, ["unauthorized", "invalid_request", "unsupported_format"]);
});

Deno.test("feeds are limited and counted", async () => {
  await using api = await serve({ limits: { maxFeeds: 1 } });
  using camera = await Camera.open(api, RAW);
  await untilUsage(api, "feeds", 1);
  await assertProblem(api.send("POST", RAW, noise(8)), 507, "quota_exceeded", "--max-feeds");
  await camera.send(noise(24));
  assertEquals((await camera.finish()).status, 200);
  await untilAtRest(api);
  assert((await api.ok("GET", "/metrics")).text().includes("vpi_rest_frames_received_total 3\n"));
});

Deno.test("a refused camera that reads no answer is cut off, and a refused file is read to its end", async () => {
  await using api = await serve();
  const nowhere = "/v1/contexts/nowhere/images/a/frames";
  using file = await RawClient.open(api.url, "PUT", nowhere, { "content-length": 2 ** 25 });
  await file.write(flat(2 ** 25, 0));
  await assertProblem(file.answer(), 404, "not_found");

  await Promise.all([nowhere, `${IMAGE}/frames`].map(async (path) => {
    using camera = await Camera.open(api, path);
    await eventually("it is cut off", () => camera.send(flat(100, 0)).then(() => false, () => true));
  }));
});
