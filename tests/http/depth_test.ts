/** The rules around stereo. Its results are checked in C, and beside OpenCV's in the interop tests. */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { MiB } from "../../src/base/limits.ts";
import { assertProblem, GLOBAL, noise } from "../support/client.ts";
import { runExamples } from "../support/manual.ts";
import { lacks } from "../support/process.ts";
import { serve } from "../support/server.ts";

const [WIDTH, HEIGHT, SHIFT, INVALID] = [121, 71, 9, 32_767];
const MIDDLE = 35 * WIDTH + 80;
const dots = noise(WIDTH * HEIGHT + SHIFT);
const PAIR = { left: dots.slice(0, -SHIFT), right: dots.slice(SHIFT) };

async function withPair(...options: Parameters<typeof serve>) {
  const api = await serve(...options);
  const upload = (id: string, format: string, samples: ArrayBufferView) =>
    api.ok(
      "PUT",
      `${GLOBAL}/images/${id}?width=${WIDTH}&height=${HEIGHT}&format=${format}`,
      new Uint8Array(samples.buffer),
    );
  for (const [id, pixels] of Object.entries(PAIR)) await upload(id, "U8", pixels);
  const run = (fields = {}) =>
    api.send("POST", `${GLOBAL}/operations/stereo`, { input: "left", right: "right", output: "out", ...fields });
  const words = async (id: string) => new Uint16Array((await api.read(`${GLOBAL}/images/${id}/data`)).slice().buffer);
  const disparities = async (fields = {}) => {
    const { status, json } = await run(fields);
    assertEquals(status, 200, json.detail);
    return words("out");
  };
  return Object.assign(api, { upload, run, words, disparities });
}

Deno.test("stereo gives 32 to a pixel, marks what it cannot match, and makes a confidence only on request", async () => {
  await using api = await withPair();
  const { json } = await api.run();
  assertEquals([json.backend, json.output.format, Object.keys(json.outputs)], ["CPU", "S16", ["output"]]);
  const disparities = await api.disparities({ confidence: "trust" });
  const trust = await api.words("trust");
  assert(Math.abs(disparities[MIDDLE]! - 32 * SHIFT) < 8 && trust[MIDDLE]! > 65_000);
  assertEquals([disparities[35 * WIDTH + 2], trust[35 * WIDTH + 2]], [INVALID, 0]);
});

Deno.test("each of stereo's fields reaches VPI, also when the payload is kept", async () => {
  await using api = await withPair();
  await api.upload("other", "U8", PAIR.right.toReversed());
  const usual = await api.disparities({ right: "other" });
  const changes = {
    ...{ maxDisparity: 20, minDisparity: 5, confidenceThreshold: 0, confidenceType: "relative" },
    ...{ p1: 9, p2: 20, uniqueness: 0.8, includeDiagonals: false },
  };
  for (const [name, value] of Object.entries(changes)) {
    assertNotEquals(await api.disparities({ right: "other", [name]: value }), usual, name);
    assertEquals(await api.disparities({ right: "other" }), usual, name);
  }
});

Deno.test("stereo reads colour, words and floats", async () => {
  await using api = await withPair();
  const formats = {
    RGB8: (grey: Uint8Array) => Uint8Array.from([...grey].flatMap((value) => [value, value, 0])),
    U16: (grey: Uint8Array) => Uint16Array.from(grey, (value) => 4 * value),
    F32: (grey: Uint8Array) => Float32Array.from(grey, (value) => value / 255),
  };
  for (const [format, convert] of Object.entries(formats)) {
    for (const [side, pixels] of Object.entries(PAIR)) await api.upload(side + format, format, convert(pixels));
    const disparities = await api.disparities({ input: `left${format}`, right: `right${format}` });
    assertEquals(Math.round(disparities[MIDDLE]! / 32), SHIFT, format);
  }
});

Deno.test("stereo says what is wrong with a request, and makes nothing", async () => {
  await using api = await withPair();
  await api.image("U8", WIDTH, 70, { id: "short" });
  const cases = [
    [{ right: "short" }, "121x70"],
    [{ right: undefined }, "right"],
    [{ maxDisparity: 257 }, "256"],
    [{ minDisparity: 64 }, "below maxDisparity, 64"],
    [{ p1: 49 }, "p2, 48"],
    [{ confidenceType: "INFERENCE" }, "RELATIVE"],
  ] as const;
  for (const [fields, words] of cases) {
    const { status, json } = await api.run(fields);
    assert(status === 422 && json.detail.includes(words), `${status} ${json.detail}`);
  }
  assertEquals((await api.send("GET", `${GLOBAL}/images/out`)).status, 404);
});

Deno.test("stereo's working memory counts against the quota until its output is deleted", async () => {
  await using api = await withPair({ limits: { maxMemory: 5 * MiB } });
  await assertProblem(api.run({ maxDisparity: 256 }), 507, "quota_exceeded", "--max-memory");
  await api.disparities();
  await assertProblem(api.run({ output: "second" }), 507, "quota_exceeded");
  await api.ok("DELETE", `${GLOBAL}/images/out`);
  assertEquals((await api.run({ output: "second" })).status, 200);
});

Deno.test("the manual's recipe gets depth from a pair", { ignore: lacks("curl") }, async () => {
  await using api = await withPair();
  const png = (id: string) => api.read(`${GLOBAL}/images/${id}/data?as=png`);
  const { files } = await runExamples("docs/tags-and-depth.md", {
    files: { "left.png": await png("left"), "right.png": await png("right") },
    only: (block) => block.includes("left.png"),
  });
  const disparities = new Int16Array(files.get("disparity.npy")!.slice(-2 * WIDTH * HEIGHT).buffer);
  assertEquals(Math.round(disparities[MIDDLE]! / 32), SHIFT);
});
