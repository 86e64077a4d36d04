/** What the operations on videos remember, and when they forget it. */
import { assert, assertEquals } from "@std/assert";
import { assertProblem, type Client, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve } from "../support/server.ts";

/** Uploads a frame, runs the operation on it, and gives the answer with the output's bytes. */
async function next(api: Client, name: string, shape: string, frame: Uint8Array, fields = {}) {
  await api.ok("PUT", `${GLOBAL}/images/in?${shape}`, frame);
  const answer = await api.post(`${GLOBAL}/operations/${name}`, { input: "in", output: "out", ...fields });
  return { ...answer, bytes: await api.read(`${GLOBAL}/images/out/data`) };
}

for (const [format, bytes] of [["U8", 1], ["BGR8", 3], ["NV12", 1.5], ["YUYV", 2], ["U16", 2]] as const) {
  Deno.test(`the background of ${format} frames outlasts a change of fields, but not its output`, async () => {
    await using api = await serve();
    const see = async (level: number, fields = {}) => {
      const frame = new Uint8Array(6 * 4 * bytes).fill(level);
      return [
        ...new Set((await next(api, "subtract-background", `width=6&height=4&format=${format}`, frame, fields)).bytes),
      ];
    };
    assertEquals([await see(128), await see(220), await see(128)], [[0], [255], [0]]);
    assertEquals(await see(220, { threshold: 1e5, learningRate: 0 }), [0]);
    assertEquals(await see(220, { background: "scene", learningRate: 0.002 }), [255]);
    assertEquals((await api.get(`${GLOBAL}/images/scene`)).format, format);
    assert((await api.read(`${GLOBAL}/images/scene/data`)).every((byte) => Math.abs(byte - 128) <= 1));
    await api.ok("DELETE", `${GLOBAL}/images/out`);
    assertEquals(await see(220), [0]);
  });
}

Deno.test("a shadow gets the value asked for", async () => {
  await using api = await serve();
  const see = async (level: number, fields = {}) =>
    (await next(api, "subtract-background", "width=1&height=1&format=U8", Uint8Array.of(level), fields)).bytes[0];
  await see(200);
  assertEquals([await see(150), await see(150, { shadowValue: 9 }), await see(150, { detectShadow: false })], [
    127,
    9,
    255,
  ]);
});

Deno.test("the background model counts against the quota", async () => {
  await using api = await serve({ limits: { maxMemory: 4 << 20 } });
  await api.image("RGB8", 320, 240, { id: "in" });
  const answer = api.send("POST", `${GLOBAL}/operations/subtract-background`, { input: "in", output: "out" });
  await assertProblem(answer, 507, "quota_exceeded");
});

const DENOISERS = [["embedded", undefined, "CPU"], ["orin", undefined, "CUDA"], ["orin", "VIC", "VIC"]] as const;

for (const [name, backend, expected] of DENOISERS) {
  Deno.test(`denoise gains from earlier frames of an odd size, on ${expected} of the ${name} library`, async () => {
    await using api = await serve({ library: name === "orin" ? await testLibrary(name) : name });
    const error = async (seed: number) => {
      const frame = noise(65 * 63, seed).map((byte) => 90 + byte % 21);
      const answer = await next(api, "denoise", "width=65&height=63&format=U8", frame, {
        backend,
        strength: 0.8 + seed / 100,
      });
      assertEquals([answer.backend, answer.output.format, answer.bytes.length], [expected, "U8", frame.length]);
      return (answer.bytes as Uint8Array).reduce((sum, byte) => sum + Math.abs(byte - 100), 0);
    };
    const first = await error(0);
    for (let seed = 1; seed < 8; seed++) await error(seed);
    assert(await error(8) < 0.6 * first);
    await api.ok("DELETE", `${GLOBAL}/images/out`);
    assertEquals(await error(0), first);
  });
}
