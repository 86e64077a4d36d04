/** The rules around the operations on points. Their quality is checked in C, and beside OpenCV in the interop tests. */
import { assert, assertEquals } from "@std/assert";
import { assertProblem, eventually, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve, type TestOptions } from "../support/server.ts";

const [WIDTH, HEIGHT] = [160, 120];
const TILES = noise(64 * 64);

/** Tiles of random brightness, moved right by `dx`. */
function frame(dx: number): Uint8Array {
  const tile = (x: number, y: number, side: number) =>
    TILES[(Math.floor(x / side) & 63) * 64 + Math.floor(y / side)]! >> 1;
  return Uint8Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    const [x, y] = [at % WIDTH - dx, Math.floor(at / WIDTH)];
    return tile(x, y, 7) + tile(x, y, 19);
  });
}

async function start(options?: TestOptions) {
  const api = await serve(options);
  const send = (name: string, fields: object) => api.send("POST", `${GLOBAL}/operations/${name}`, fields);
  const list = (id: string) => api.get(`${GLOBAL}/arrays/${id}/data?as=json`);
  const fill = (id: string, elements: unknown[]) => api.ok("PUT", `${GLOBAL}/arrays/${id}/data?as=json`, elements);
  return Object.assign(api, {
    try: send,
    run: (name: string, fields: object) => api.post(`${GLOBAL}/operations/${name}`, fields),
    show: (id: string, pixels: Uint8Array) =>
      api.ok("PUT", `${GLOBAL}/images/${id}?width=${WIDTH}&height=${HEIGHT}&format=U8`, pixels),
    list,
    fill,
    make: async (id: string, type: string, elements: unknown[]) => {
      await api.array(type, Math.max(elements.length, 1), { id });
      if (elements.length > 0) await fill(id, elements);
    },
    xs: async (id: string): Promise<number[]> => (await list(id)).map(({ x }: { x: number }) => Math.round(x)),
  });
}

const points = (...pairs: number[][]) => pairs.map(([x, y]) => ({ x, y }));
const matches = (...indices: number[]) => indices.map((index) => ({ refIndex: [index, -1, -1], distance: [0, 0, 0] }));
const SEEDS = points([56, 42], [150, 70]);
const FLOW = { input: "camera", points: "seeds", output: "tracks", status: "lost" };

Deno.test("optical-flow goes on from its own results until the points are written again", async () => {
  await using api = await start();
  await api.make("seeds", "KEYPOINT_F32", SEEDS);
  const step = async (dx: number, fields = {}) => {
    await api.show("camera", frame(dx));
    await api.run("optical-flow", { ...FLOW, ...fields });
    return [await api.xs("tracks"), await api.list("lost")];
  };
  assertEquals(await step(0), [[56, 150], [0, 0]]);
  assertEquals(await step(5), [[61, 155], [0, 0]]);
  assertEquals(await step(12, { windowSize: 17 }), [[68, 155], [0, 1]]);
  assertEquals(await step(10), [[66, 155], [0, 1]], "A lost point stays lost");
  await api.fill("seeds", SEEDS);
  assertEquals(await step(7), [[53, 147], [0, 0]], "The same values reseed too");
  await api.show("before", frame(0));
  for (const dx of [2, 3]) assertEquals(await step(dx, { previous: "before" }), [[56 + dx, 150 + dx], [0, 0]]);
  await api.ok("DELETE", `${GLOBAL}/arrays/tracks`);
  assertEquals(await step(9), [[56, 150], [0, 0]]);
});

Deno.test("optical-flow moves points in place, and starts from guesses", async () => {
  await using api = await start();
  await api.make("seeds", "KEYPOINT_F32", SEEDS);
  for (const dx of [0, 5, 12, 10]) {
    await api.show("camera", frame(dx));
    await api.run("optical-flow", { ...FLOW, output: "seeds" });
  }
  assertEquals([await api.xs("seeds"), await api.list("lost")], [[66, 155], [0, 1]]);

  await api.show("far", frame(70));
  await api.make("guesses", "KEYPOINT_F32", points([125, 42]));
  const far = { input: "far", previous: "camera", points: "seeds", guesses: "guesses", output: "out", levels: 1 };
  await assertProblem(api.try("optical-flow", far), 422, "invalid_request", "2 points, but 1 guesses");
  await api.ok("PATCH", `${GLOBAL}/arrays/seeds`, { size: 1 });
  await api.run("optical-flow", far);
  assertEquals(await api.xs("out"), [126]);
});

Deno.test("optical-flow takes frames of small floats, and arrays with gaps in shared memory", async () => {
  await using api = await start();
  await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 128 });
  for (const [id, offset] of [["seeds", 0], ["tracks", 64]] as const) {
    await api.array("KEYPOINT_F32", 2, { id, memory: { region: "r", offset, strideBytes: 24 } });
  }
  await api.fill("seeds", SEEDS);
  for (const dx of [0, 4]) {
    const floats = Float32Array.from(frame(dx), (value) => value / 255);
    await api.ok("PUT", `${GLOBAL}/images/camera?width=${WIDTH}&height=${HEIGHT}&format=F32`, floats);
    await api.run("optical-flow", FLOW);
  }
  assertEquals(await api.xs("tracks"), [60, 154]);
});

Deno.test("optical-flow keeps to PVA's window and border", async () => {
  await using api = await start({ library: await testLibrary("orin") });
  const fields = { ...FLOW, backend: "PVA" };
  await api.array("KEYPOINT_F32", 2, { id: "seeds", backends: ["CPU", "PVA"] });
  await api.fill("seeds", SEEDS);
  for (const dx of [0, 4]) {
    await api.show("camera", frame(dx));
    await api.run("optical-flow", fields);
  }
  assertEquals(await api.xs("tracks"), [60, 154]);
  await assertProblem(api.try("optical-flow", { ...fields, windowSize: 15 }), 422, "invalid_request", "7, 9 or 11");
});

Deno.test("a live pipeline follows points from frame to frame, and gives the motion since its seeds", async () => {
  await using api = await start();
  await api.show("camera", frame(0));
  await api.run("harris-corners", { input: "camera", output: "seeds", capacity: 50 });
  const steps = [
    { op: "optical-flow", ...FLOW },
    {
      op: "estimate-transform",
      input: "seeds",
      target: "tracks",
      status: "lost",
      output: "shift",
      model: "TRANSLATION",
    },
  ];
  await api.ok("PUT", `${GLOBAL}/pipelines/follow`, { live: true, steps });
  for (const dx of [0, 6, 13, 21, 30]) {
    await api.show("camera", frame(dx));
    await eventually(`the shift is ${dx}`, async () => {
      const { json } = await api.send("GET", `${GLOBAL}/arrays/shift/data?as=json`);
      return Math.abs(json[0]?.mat3[0][2] - dx) < 0.2;
    });
  }
  assertEquals((await api.get(`${GLOBAL}/pipelines/follow`)).failed, 0);
});

Deno.test("a plain picture has no corners, tracks or matches, and too few pairs for a transform", async () => {
  await using api = await start();
  await api.show("plain", new Uint8Array(WIDTH * HEIGHT));
  await api.show("tiles", frame(0));
  await api.run("harris-corners", { input: "plain", output: "corners", scores: "scores", threshold: 0 });
  await api.run("optical-flow", { input: "plain", previous: "plain", points: "corners", output: "tracks" });
  for (const input of ["plain", "tiles"]) await api.run("orb", { input, output: input, descriptors: `${input}-bits` });
  await api.run("match", { input: "plain-bits", reference: "tiles-bits", output: "none" });
  for (const id of ["corners", "scores", "tracks", "plain", "plain-bits", "none"]) {
    assertEquals(await api.list(id), [], id);
  }
  await api.run("match", { input: "tiles-bits", reference: "plain-bits", output: "unmatched" });
  assertEquals(await api.list("unmatched"), matches(...(await api.list("tiles")).map(() => -1)));
  const fields = { input: "tiles", target: "plain", matches: "unmatched", output: "out" };
  await assertProblem(
    api.try("estimate-transform", fields),
    422,
    "invalid_request",
    "at least 4, and there are 0",
  );
});

Deno.test("detectors keep to the number asked for, whatever room their results have", async () => {
  await using api = await start();
  await api.show("in", frame(0));
  await api.run("harris-corners", { input: "in", output: "corners" });
  const all = await api.list("corners");
  await api.run("harris-corners", { input: "in", output: "corners", scores: "scores", capacity: 5 });
  assertEquals([await api.list("corners"), (await api.list("scores")).length], [all.slice(0, 5), 5]);
  await api.run("orb", { input: "in", output: "points" });
  assert((await api.list("points")).length > 100);
  await api.run("orb", { input: "in", output: "points", descriptors: "bits", maxFeatures: 7 });
  assertEquals((await api.list("points")).map(({ octave }: { octave: number }) => octave), [0, 0, 0, 0, 1, 1, 1]);
  assertEquals((await api.list("bits")).length, 7);
  await assertProblem(
    api.try("harris-corners", { input: "in", output: "corners", blockSize: 4 }),
    422,
    "invalid_request",
    "3, 5 or 7",
  );
});

for (const library of ["embedded", "orin"] as const) {
  Deno.test(`estimate-transform drops rejected matches and numbers inliers as the input does, on ${library}`, async () => {
    await using api = await start(library === "orin" ? { library: await testLibrary(library) } : {});
    const from = [[0, 0], [9, 9], [100, 0], [0, 100], [100, 100], [30, 70], [80, 20]];
    await api.make(
      "from",
      "PYRAMIDAL_KEYPOINT_F32",
      from.map(([x, y]) => ({ x: x! / 2, y: y! / 2, octave: 1, layer: 0 })),
    );
    await api.make("to", "KEYPOINT_F32", points(...from.map(([x, y]) => [x! + 5, y! - 3]).reverse()));
    await api.make("matches", "MATCHES", matches(6, -1, 4, 3, 2, 0, 0));
    const fields = { input: "from", target: "to", matches: "matches", output: "out", inliers: "inliers" };
    const matrix = async () =>
      (await api.list("out"))[0].mat3.flat().map((it: number) => Math.round(it * 100) / 100 + 0);
    for (const model of ["HOMOGRAPHY", "AFFINE", "SIMILARITY", "RIGID", "TRANSLATION"]) {
      await api.run("estimate-transform", { ...fields, model });
      assertEquals([await matrix(), await api.list("inliers")], [[1, 0, 5, 0, 1, -3, 0, 0, 1], [0, 2, 3, 4, 6]], model);
    }
    await api.run("estimate-transform", { ...fields, model: "TRANSLATION", maxXTranslation: 4 });

    const refuses = (more: object, ...detail: string[]) =>
      assertProblem(api.try("estimate-transform", { ...fields, ...more }), 422, "invalid_request", ...detail);
    await refuses({ minInliers: 6 }, "5 of 6");
    await api.fill("matches", matches(0, 0, 0, 0, 0, 0, 0));
    await refuses({}, "No transform fits the 7 pairs");
    await api.fill("matches", matches(0, 1, 2, 3, 4, 5, 7));
    await refuses({}, "Match 6 names point 7, but the target has 7");
    await api.ok("PATCH", `${GLOBAL}/arrays/to`, { size: 6 });
    await refuses({ matches: undefined }, "7 points", "not 6");
    assertEquals(await matrix(), [1, 0, 4, 0, 1, -3, 0, 0, 1], "A refusal leaves the last result");
    for (const bounds of [{ minRotation: 1, maxRotation: 0 }, { model: "RIGID", maxXScale: 2 }]) {
      await assertProblem(api.try("estimate-transform", { ...fields, ...bounds }), 422, "invalid_request", "max");
    }
  });
}

Deno.test("every operation on images takes one of a single pixel", async () => {
  await using api = await start();
  await api.image("RGB8", 1, 1, { id: "dot" });
  await api.make("seeds", "KEYPOINT_F32", points([0, 0]));
  for (const name of ["harris-corners", "orb", "subtract-background", "denoise"]) {
    await api.run(name, { input: "dot", output: name });
  }
  await api.run("optical-flow", { ...FLOW, input: "dot", previous: "dot" });
  assertEquals(await api.list("lost"), [1]);
});
