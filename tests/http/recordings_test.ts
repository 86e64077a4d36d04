import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertProblem, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestOptions } from "../support/server.ts";
import { Camera, flat, flatJpeg, join, record, sleep, untilAtRest, Viewer, y4m } from "../support/video.ts";

const PIPELINE = `${GLOBAL}/pipelines/p`, FRAMES = `${PIPELINE}/frames`;

async function serveHistogram(bins = 2, options?: TestOptions) {
  const api = await serve(options);
  const steps = [
    { op: "flip", input: "in", output: "flipped", mode: "BOTH" },
    { op: "histogram", input: "flipped", output: "counts", bins },
  ];
  await api.ok("PUT", PIPELINE, { steps });
  return api;
}

Deno.test("every frame of a recording has its line, also beside other recordings", async () => {
  await using api = await serveHistogram();
  await Promise.all([100, 101, 102].map(async (width) => {
    const frames = Array.from({ length: 60 }, (_, frame) => flat(width, 0).fill(255, 0, frame));
    const lines = await record(api, FRAMES, y4m(`W${width} H1 Cmono`, ...frames));
    assertEquals(lines, frames.map((_, frame) => ({ frame, data: [width - frame, frame] })));
  }));
  assertEquals((await api.get(PIPELINE)).runs, 180);
});

Deno.test("a line comes before the next frame is sent, and the last says that the pipeline has gone", async () => {
  await using api = await serveHistogram();
  const { readable: body, writable } = new TransformStream<Uint8Array>();
  const writer = writable.getWriter();
  writer.write(y4m("W2 H1 Cmono", flat(2, 0)));
  await using results = await Viewer.open(api, FRAMES, { method: "POST", body });
  assertEquals(await results.line(), { frame: 0, data: [2, 0] });
  await writer.write(join("FRAME\n", flat(2, 255)));
  assertEquals(await results.line(), { frame: 1, data: [0, 2] });
  await api.ok("DELETE", PIPELINE);
  assertStringIncludes((await results.line()).error.detail, "was deleted");
  await writer.close().catch(() => {});
  assertEquals(await results.rest(), "");
  await untilAtRest(api);
});

Deno.test("a recording that shutdown ends says so in its last line", async () => {
  await using api = await serveHistogram();
  using client = await Camera.open(api, FRAMES);
  await client.send(y4m("W2 H1 Cmono", flat(2, 0)));
  await client.socket.head();
  api.service.beginStopping();
  assertMatch(new TextDecoder().decode(await client.socket.body(1000)), /"frame":1,.*shutting_down.*\r\n0\r\n\r\n$/s);
});

Deno.test("a bad frame and a cut-off end have lines that say so", async () => {
  await using api = await serveHistogram();
  const jpeg = await flatJpeg(9), half = jpeg.subarray(0, 100);
  const lines = await record(api, FRAMES, join(jpeg, half, jpeg, half));
  assertEquals(lines.map(({ frame, data, error }) => [frame, data ?? error.code]), [
    [0, [256, 0]],
    [1, "corrupt_file"],
    [2, [256, 0]],
    [3, "wrong_length"],
  ]);
});

Deno.test("what fails from the start is refused with its status", async () => {
  await using api = await serveHistogram();
  await assertProblem(api.send("POST", `${FRAMES}?output=flipped`, "x"), 422, "invalid_request", "an image");
  await assertProblem(api.send("POST", FRAMES, "x"), 415, "unsupported_encoding");
  const flow = api.send("POST", `${FRAMES}?width=1&height=1&format=2F32`, noise(80));
  await assertProblem(flow, 422, "unsupported_format", "Step 1");
  await untilAtRest(api);
});

Deno.test("a client that reads nothing until it has sent all is not left waiting", async () => {
  await using api = await serveHistogram(65_536);
  using client = await Camera.open(api, `${FRAMES}?width=400&height=400&format=U16`);
  // Either direction is far more than the sockets hold.
  for (let frame = 0; frame < 100; frame++) await client.send(flat(320_000, 0));
  await client.socket.write("0\r\n\r\n");
  assertEquals((await client.socket.head()).status, 200);
  client.socket.connection.close();
  await untilAtRest(api);
});

Deno.test("a recording that is ahead of its pipeline waits in its sender, also once the answer has begun", async () => {
  await using api = await serveHistogram();
  using client = await Camera.open(api, `${FRAMES}?width=1000&height=1000&format=U8`);
  const frame = flat(1_000_000, 0);
  await client.send(frame);
  assertEquals((await client.socket.head()).status, 200);
  let sent = 0;
  const sending = (async () => {
    for (; sent < 100; sent++) await client.send(frame);
  })().catch(() => {});
  // Lines go on coming out, but slowly.
  for (let turn = 0; turn < 15; turn++) await api.service.contexts.global.whenIdle(() => sleep(40));
  const ahead = sent - (await api.get(PIPELINE)).runs;
  client.socket.connection.close();
  await sending;
  assert(ahead < 50, `The sender was ${ahead} frames ahead`);
  await untilAtRest(api);
});

Deno.test("results that must wait for the video's end are limited", async () => {
  await using api = await serveHistogram(256, { limits: { maxInFlight: 4_000_000 } });
  const lines = await record(api, `${FRAMES}?width=1&height=1&format=U8`, noise(3000), { "vpi-duplex": "half" });
  assertStringIncludes(lines.at(-1).error.detail, "--max-in-flight");
});
