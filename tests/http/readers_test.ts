import { assert, assertEquals, assertMatch } from "@std/assert";
import { assertProblem, type Client, eventually, GLOBAL, noise } from "../support/client.ts";
import { spawnService } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";
import { Camera, flat, sleep, untilAtRest, untilFrames, untilUsage, Viewer, y4m } from "../support/video.ts";

const [IMAGE, ARRAY] = [`${GLOBAL}/images/camera`, `${GLOBAL}/arrays/list`];

function paint(api: Client, value: number, width = 32, height = 16) {
  return api.ok("PUT", `${IMAGE}?width=${width}&height=${height}&format=U8`, flat(width * height, value));
}

/** The size and the first value of a JPEG, as the service reads it. */
async function look(api: Client, { jpeg }: { jpeg: Uint8Array }) {
  const { width, height } = (await api.ok("PUT", `${GLOBAL}/images/seen`, jpeg)).json;
  return [width, height, (await api.read(`${GLOBAL}/images/seen/data`))[0]];
}

Deno.test("MJPEG has the present frame and each later one, also of another size, until the image goes", async () => {
  await using api = await serve();
  const { revision } = (await paint(api, 64)).json;
  await using viewer = await Viewer.open(api, `${IMAGE}/frames?width=16`);
  assertEquals(viewer.response.headers.get("content-type"), "multipart/x-mixed-replace; boundary=frame");
  const first = await viewer.picture();
  assertEquals([first.revision, await look(api, first)], [revision, [16, 8, 64]]);
  await paint(api, 192, 32, 32);
  assertEquals(await look(api, await viewer.picture()), [16, 16, 192]);
  await api.ok("DELETE", IMAGE);
  assertEquals(await viewer.rest(), "--frame--\r\n");
  await untilAtRest(api);
});

Deno.test("an image that JPEG cannot hold is shown with its range stretched", async () => {
  await using api = await serve();
  await api.ok("PUT", `${IMAGE}?width=16&height=16&format=F32`, new Float32Array(256).fill(0.002, 0, 128));
  await using viewer = await Viewer.open(api, `${IMAGE}/frames?count=1`);
  assertEquals(await look(api, await viewer.picture()), [16, 16, 255]);
  assertEquals(await viewer.rest(), "--frame--\r\n");
});

Deno.test("a picture is encoded once for all with the same settings, and not at all for nobody", async () => {
  await using api = await serve();
  await paint(api, 1);
  await using stack = new AsyncDisposableStack();
  const viewers: Viewer[] = [];
  for (const query of ["", "", "?count=9", "?quality=80", "?quality=20"]) {
    viewers.push(stack.use(await Viewer.open(api, `${IMAGE}/frames${query}`)));
  }
  for (let value = 2; value <= 4; value++) {
    await Promise.all(viewers.map((viewer) => viewer.picture()));
    if (value < 4) await paint(api, value);
  }
  assertEquals([api.service.counters.pictures_encoded, api.service.counters.frames_sent], [6, 15]);
  await stack.disposeAsync();
  await untilAtRest(api);
  await paint(api, 9);
  await api.get(IMAGE);
  assertEquals(api.service.counters.pictures_encoded, 6);
});

Deno.test("fps holds frames back, and the newest comes when its turn does", async () => {
  await using api = await serve();
  await paint(api, 1);
  const start = performance.now();
  await using viewer = await Viewer.open(api, `${IMAGE}/frames?as=raw&fps=4`);
  assertEquals([viewer.response.headers.get("vpi-width"), await viewer.bytes(512)], ["32", flat(512, 1)]);
  await api.post(`${IMAGE}/frames`, Uint8Array.from({ length: 512 * 99 }, (_, index) => 2 + (index >> 9)));
  let frames = 1;
  for (let value = 1; value !== 100; frames++) value = (await viewer.bytes(512))[0]!;
  assert(performance.now() - start >= (frames - 1) * 250 - 5);
});

Deno.test("raw frames end when their shape would change", async () => {
  await using api = await serve();
  await paint(api, 65);
  await using viewer = await Viewer.open(api, `${IMAGE}/frames?as=raw`);
  await viewer.bytes(512);
  await paint(api, 66, 16, 32);
  assertEquals(await viewer.rest(), "");
  await assertProblem(api.send("GET", `${IMAGE}/frames?as=raw&width=8`), 422, "invalid_request", "width=");
});

Deno.test("a reader who stalls holds up nobody, and is cut off", async () => {
  await using api = await serve({ limits: { transferTimeout: 1 } });
  const bytes = 2000 * 2000;
  await paint(api, 0, 2000, 2000);
  using stalled = await RawClient.open(api.url, "GET", `${IMAGE}/frames?as=raw`);
  await stalled.head();
  for (let value = 1; value <= 6; value++) {
    await paint(api, value, 2000, 2000);
    assertEquals((await api.read(`${IMAGE}/frames?as=raw&count=1`))[bytes - 1], value);
    assert((await api.get("/v1/system")).transfers.bytes < 5 * bytes);
  }
  await untilAtRest(api);
});

Deno.test("a stalled reader's frame is taken from it when others need the memory", async () => {
  await using api = await serve({ limits: { maxInFlight: 40_000_000, transferTimeout: 600 } });
  await paint(api, 0, 4000, 4000);
  using stalled = await RawClient.open(api.url, "GET", `${IMAGE}/frames?as=raw`);
  await stalled.head();
  await stalled.body(1);
  const upload = () => api.send("PUT", `${GLOBAL}/images/large?width=6000&height=5000&format=U8`, flat(30_000_000, 1));
  await eventually("a large upload has room", async () => (await upload()).status === 201);
  await untilAtRest(api);
});

Deno.test("events tell of each change, and of a writer's only once it has unlocked", async () => {
  await using api = await serve();
  await api.array("U16", 4, { id: "list" });
  await using viewer = await Viewer.open(api, `${ARRAY}/events?count=3`);
  assertEquals(viewer.response.headers.get("content-type"), "text/event-stream");
  assertEquals((await viewer.event()).data, []);
  await api.ok("PUT", `${ARRAY}/data?as=json`, [1, 2]);
  const { revision, time, data } = await viewer.event();
  assertEquals([revision, data], [(await api.get(ARRAY)).revision, [1, 2]]);
  assertMatch(time, /^\d{4}-.*\.\d{3}Z$/);

  const { id } = await api.post(`${ARRAY}/locks`, { mode: "WRITE" });
  for (const value of [3, 4]) await api.ok("PUT", `${ARRAY}/data?as=json`, [value], { "vpi-lock": id });
  await api.ok("DELETE", `${ARRAY}/locks/${id}`);
  assertEquals([(await viewer.event()).data, await viewer.rest()], [[4], ""]);
});

Deno.test("a browser that connects again does not get its last event twice", async () => {
  await using api = await serve();
  await api.array("U8", 4, { id: "list" });
  const headers = { "last-event-id": `${(await api.get(ARRAY)).revision}` };
  await using viewer = await Viewer.open(api, `${ARRAY}/events`, { headers });
  await api.ok("PUT", `${ARRAY}/data?as=json`, [7]);
  assertEquals((await viewer.event()).data, [7]);
});

Deno.test("an array that outgrows JSON ends its events with the reason", async () => {
  await using api = await serve({ limits: { maxJson: 800 } });
  await api.array("U8", 200, { id: "list" });
  await using viewer = await Viewer.open(api, `${ARRAY}/events`);
  await viewer.event();
  await api.ok("PUT", `${ARRAY}/data`, noise(200));
  assertMatch(await viewer.rest(), /^event: problem\ndata: .*too_large.*--max-json/);
  await assertProblem(api.send("GET", `${ARRAY}/events`), 413, "too_large");
});

Deno.test("a reader waits for what a feed or a pipeline is to make, and for nothing else", async () => {
  await using api = await serve();
  await assertProblem(api.send("GET", `${IMAGE}/frames`), 404, "not_found");
  await assertProblem(api.send("GET", `${ARRAY}/events`), 404, "not_found");
  using camera = await Camera.open(api, `${IMAGE}/frames`);
  await untilUsage(api, "feeds", 1);
  await using frames = await Viewer.open(api, `${IMAGE}/frames?as=raw`);
  const steps = [{ op: "histogram", input: "camera", output: "list", bins: 2 }];
  await api.ok("PUT", `${GLOBAL}/pipelines/p`, { live: true, steps });
  await using events = await Viewer.open(api, `${ARRAY}/events`);
  await camera.send(y4m("W2 H2 Cmono", flat(4, 200)));
  assertEquals([await frames.bytes(4), (await events.event()).data], [flat(4, 200), [0, 4]]);
});

Deno.test("readers are limited, keep their context alive, and end with it", async () => {
  await using api = await serve({ limits: { maxReaders: 1 } });
  const context = await api.context(), array = await api.array("U8", 1, {}, context);
  assertEquals((await api.send("HEAD", `${array}/events`)).status, 200);
  await using viewer = await Viewer.open(api, `${array}/events`);
  await viewer.event();
  await assertProblem(api.send("GET", `${array}/events`), 507, "quota_exceeded", "--max-readers");
  await api.ok("PATCH", context, { ttlSeconds: 0.02 });
  await sleep(100);
  await api.ok("DELETE", context);
  assertEquals(await viewer.rest(), "");
  await untilAtRest(api);
});

Deno.test("shutdown ends all streams at once, and cleanly", async () => {
  await using api = await spawnService(["--shutdown-timeout", "20"]);
  const steps = [{ op: "histogram", input: "camera", output: "list", bins: 1 }];
  await api.ok("PUT", `${GLOBAL}/pipelines/p`, { live: true, steps });
  using camera = await Camera.open(api, `${IMAGE}/frames`);
  await camera.send(y4m("W2 H2 Cmono", noise(4)), "FRAME\n");
  await untilFrames(api, IMAGE, 1);
  await using frames = await Viewer.open(api, `${IMAGE}/frames`);
  await using events = await Viewer.open(api, `${ARRAY}/events`);
  await Promise.all([frames.picture(), events.event()]);
  assertEquals((await api.stop()).code, 0);
  assertEquals([await frames.rest(), await events.rest()], ["--frame--\r\n", ""]);
  await assertProblem(camera.socket.answer(), 503, "shutting_down");
});
