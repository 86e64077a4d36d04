/** A feed with a live pipeline writes into a second image, and nobody may notice. */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { MiB } from "../../src/base/limits.ts";
import { assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve, type TestServer } from "../support/server.ts";
import { Camera, untilAtRest, untilFrames } from "../support/video.ts";

const IMAGE = `${GLOBAL}/images/camera`;
const [WIDTH, HEIGHT] = [1002, 602];
const SIZE = `width=${WIDTH}&height=${HEIGHT}`;
const frameOf = (seed: number) => noise(WIDTH * HEIGHT, seed);
const [FIRST, SECOND, THIRD] = [frameOf(1), frameOf(2), frameOf(3)];

const handleOf = ({ service }: TestServer) => service.contexts.global.images.get("camera").handle;

/** Sends them, and waits until the service has read them. */
async function send(api: TestServer, camera: Camera, bytes: Uint8Array) {
  const count = async () =>
    Number((await api.ok("GET", "/metrics")).text().match(/^\w+received_bytes_total (\d+)/m)![1]);
  const before = await count();
  await camera.send(bytes);
  await eventually("the bytes have come", async () => await count() >= before + bytes.length);
}

async function liveCamera(api: TestServer, query = "format=U8", first = FIRST) {
  const steps = [{ op: "convert", input: "camera", output: "grey", format: "U8" }];
  await api.ok("PUT", `${GLOBAL}/pipelines/p`, { live: true, steps });
  const camera = await Camera.open(api, `${IMAGE}/frames?${SIZE}&${query}`);
  await camera.send(first);
  await untilFrames(api, IMAGE, 1);
  return camera;
}

Deno.test("frames of every layout come through the spare as an upload would store them", async () => {
  const layouts = [
    ["format=U8", WIDTH * HEIGHT],
    ["format=NV12", WIDTH * HEIGHT * 1.5],
    ["format=NV12&pitch=1024", 1024 * HEIGHT * 1.5],
    ["format=I420", WIDTH * HEIGHT * 1.5],
    ["format=I420&pitch=1024", 1024 * HEIGHT * 1.5],
    ["format=yuv422p", WIDTH * HEIGHT * 2],
    ["format=BGRx", WIDTH * HEIGHT * 4],
  ] as const;
  for (const [query, length] of layouts) {
    await using api = await serve();
    using camera = await liveCamera(api, query, noise(length));
    for (const count of [2, 3]) {
      const frame = noise(length, count), before = handleOf(api);
      const cuts = [0, 1500, length >> 1, length - 3000, length - 1];
      for (const [index, at] of cuts.entries()) await send(api, camera, frame.subarray(at, cuts[index + 1]));
      await untilFrames(api, IMAGE, count);
      assert(handleOf(api) !== before, `${query} did not go through the spare`);
      await api.ok("PUT", `${GLOBAL}/images/upload?${SIZE}&${query}`, frame);
      assertSameBytes(await api.read(`${IMAGE}/data`), await api.read(`${GLOBAL}/images/upload/data`), query);
    }
    await camera.finish();
    await untilAtRest(api);
  }
});

Deno.test("the image keeps its metadata, its pipeline gets each frame, and half a frame shows nowhere", async () => {
  for (const library of ["embedded", await testLibrary("vpi1.2"), await testLibrary("orin")]) {
    await using api = await serve({ library });
    {
      using camera = await liveCamera(api);
      const { revision, feed: _first, ...before } = await api.get(IMAGE), { flags } = handleOf(api).describe();
      await camera.send(SECOND);
      await eventually("it has run", async () => (await api.get(`${GLOBAL}/pipelines/p`)).runs === 2);
      const { revision: later, feed: _second, ...after } = await api.get(IMAGE);
      assertEquals([after, handleOf(api).describe().flags], [before, flags]);
      assertNotEquals(later, revision);
      await send(api, camera, THIRD.subarray(0, -1));
    }
    await untilAtRest(api);
    for (const path of [IMAGE, `${GLOBAL}/images/grey`]) assertSameBytes(await api.read(`${path}/data`), SECOND);
  }
});

Deno.test("a frame is written whole whatever becomes of the image while it arrives", async () => {
  const changes: Record<string, (api: TestServer) => Promise<string | void>> = {
    async "a view"(api) {
      await api.post(`${IMAGE}/views`, { id: "view", x: 0, y: 0, width: WIDTH, height: 8 });
      return `${GLOBAL}/images/view`;
    },
    "another size": async (api) => void await api.ok("PUT", `${IMAGE}?width=2&height=2&format=U8`, noise(4)),
    "a write": async (api) => void await api.ok("PUT", `${IMAGE}/data`, THIRD),
    "no pipeline": async (api) => void await api.ok("DELETE", `${GLOBAL}/pipelines/p`),
  };
  for (const [name, change] of Object.entries(changes)) {
    await using api = await serve();
    using camera = await liveCamera(api);
    await send(api, camera, SECOND.subarray(0, 400_000));
    const shown = await change(api) ?? IMAGE;
    await camera.send(SECOND.subarray(400_000));
    assertEquals((await camera.finish()).json.frames, 2);
    assertSameBytes(await api.read(`${IMAGE}/data`), SECOND, `After ${name}, the frame`);
    assertSameBytes(await api.read(`${shown}/data?rect=0,0,${WIDTH},8`), SECOND.subarray(0, 8 * WIDTH), name);
    await untilAtRest(api);
  }
});

Deno.test("a feed under its own lock writes the memory that the lock has", async () => {
  await using api = await serve();
  using camera = await liveCamera(api);
  await camera.finish();
  const { id } = await api.post(`${IMAGE}/locks`, { mode: "WRITE" });
  await api.ok("PUT", `${IMAGE}/frames`, SECOND, { "vpi-lock": id });
  assertSameBytes(await api.read(`${IMAGE}/data`, { "vpi-lock": id }), SECOND);
  await api.ok("DELETE", `${IMAGE}/locks/${id}`);
});

Deno.test("of the frames that come during a lock, the last whole one is written", async () => {
  await using api = await serve();
  using camera = await liveCamera(api);
  const { id } = await api.post(`${IMAGE}/locks`, { mode: "READ" }), before = handleOf(api);
  for (const bytes of [SECOND, THIRD, FIRST.subarray(0, 400_000)]) await send(api, camera, bytes);
  assertSameBytes(await api.read(`${IMAGE}/data`), FIRST);
  await api.ok("DELETE", `${IMAGE}/locks/${id}`);
  await untilFrames(api, IMAGE, 3);
  assertSameBytes(await api.read(`${IMAGE}/data`), THIRD);
  assert(handleOf(api) !== before, "The unfinished frame took the spare from it");
});

Deno.test("a spare counts as in flight, and makes way for a transfer that needs its memory", async () => {
  await using api = await serve({ limits: { maxInFlight: 4 * MiB } });
  using camera = await liveCamera(api);
  await camera.send(SECOND);
  await untilFrames(api, IMAGE, 2);
  assert(api.service.transfers.describe().bytes > FIRST.length / 2);
  await api.ok("PUT", `${GLOBAL}/images/large?width=2000&height=2000&format=U8`, noise(2000 * 2000));
  await camera.send(THIRD);
  await untilFrames(api, IMAGE, 3);
  assertSameBytes(await api.read(`${IMAGE}/data`), THIRD);
});

Deno.test("a context goes with its spare, also within a frame", async () => {
  await using api = await serve();
  const context = await api.context();
  const steps = [{ op: "box", input: "camera", output: "blurred", size: 3 }];
  await api.ok("PUT", `${context}/pipelines/p`, { live: true, steps });
  await api.image("U8", WIDTH, HEIGHT, { id: "camera" }, context);
  using camera = await Camera.open(api, `${context}/images/camera/frames`);
  await send(api, camera, FIRST.subarray(0, 400_000));
  await api.ok("DELETE", context);
  assertEquals((await camera.socket.answer()).status, 404);
  await untilAtRest(api);
});
