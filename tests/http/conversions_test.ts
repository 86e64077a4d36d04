/** What the engine does around an operation. The interop tests compare the results with OpenCV. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import { boxFilter } from "../../ffi/algorithms/basic/box_filter.ts";
import { FORMAT_NAMES } from "../../src/base/names.ts";
import { box } from "../../src/operations/basic/box.ts";
import type { Operation } from "../../src/operations/declaration.ts";
import { runSteps } from "../../src/operations/engine/run.ts";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestOptions } from "../support/server.ts";

async function start(options?: TestOptions) {
  const api = await serve(options);
  return Object.assign(api, {
    put: (id: string, format: string, width: number, height: number, body: unknown) =>
      api.ok("PUT", `${GLOBAL}/images/${id}?width=${width}&height=${height}&format=${format}`, body),
    run: (name: string, fields: object) =>
      api.send("POST", `${GLOBAL}/operations/${name}`, { input: "in", output: "out", ...fields }),
    bytes: (id = "out") => api.read(`${GLOBAL}/images/${id}/data`),
    steps: (operation: Operation, fields = {}, options = {}) =>
      runSteps(
        api.service.contexts.global,
        [{ operation, request: { input: "in", output: "out", ...fields } }],
        options,
      ),
  });
}

Deno.test("limited range is expanded on its way to RGB or grey, and compressed on its way back", async () => {
  await using api = await start();
  // Black, white, and twice BT.601's red.
  const yuyv = Uint8Array.of(16, 128, 235, 128, 81, 90, 81, 240);
  await api.put("in", "YUYV", 4, 1, yuyv);
  const { json } = await api.run("convert", { format: "BGR8" });
  assertEquals(json.conversions, [{ from: "YUYV", to: "BGR8" }]);
  assertEquals([...await api.bytes()], [0, 0, 0, 255, 255, 255, 0, 0, 254, 0, 0, 254]);
  await api.run("convert", { output: "grey", format: "U8" });
  assertEquals([...await api.bytes("grey")], [0, 255, 76, 76]);
  await api.run("convert", { input: "out", output: "back", format: "YUYV" });
  assertSameBytes(await api.bytes("back"), yuyv);
  await api.run("convert", { output: "swapped", format: "UYVY" });
  assertEquals([...await api.bytes("swapped")], [128, 16, 128, 235, 90, 81, 240, 81]);
});

Deno.test("a grey comes back from every format of grey or colour", async () => {
  await using api = await start();
  await api.put("in", "RGB8", 2, 2, new Uint8Array(12).fill(100));
  for (const format of FORMAT_NAMES.all.filter((name) => !name.startsWith("2"))) {
    await api.post(`${GLOBAL}/pipelines`, {
      steps: [
        { op: "convert", input: "in", output: format, format },
        { op: "convert", input: format, output: "out", format: "RGB8" },
      ],
    });
    assert((await api.bytes()).every((value) => Math.abs(value - 100) <= 1), format);
  }
});

Deno.test("the host scales, rounds, clamps and casts as VPI does", async () => {
  await using api = await start();
  await api.put("in", "F64", 5, 1, Float64Array.of(-1.25, 0.25, 150, NaN, 2 ** 30 + 0.5));
  const converted = async (format: string, fields = {}) => {
    await api.run("convert", { output: format, format, scale: 2, ...fields });
    return (await api.get(`${GLOBAL}/images/${format}/data?as=json`))[0];
  };
  assertEquals(await converted("S8"), [-3, 1, 127, 0, 127]);
  assertEquals(await converted("U8", { policy: "CAST" }), [253, 1, 44, 0, 1]);
  assertEquals(await converted("U32", { offset: 3 }), [1, 4, 303, 0, 2 ** 31 + 4]);
});

Deno.test("a histogram of signed or float values counts the values themselves", async () => {
  await using api = await start();
  await api.put("in", "F32", 8, 1, Float32Array.of(-1.01, -1, -0.51, -0.5, 0.49, 0.99, 1, NaN));
  await api.run("histogram", { start: -1, end: 1, bins: 4 });
  assertEquals(await api.get(`${GLOBAL}/arrays/out/data?as=json`), [2, 1, 1, 1]);
});

Deno.test("a filter gives each channel what it would give that channel alone", async () => {
  await using api = await start();
  const pixels = noise(9 * 7 * 4);
  await api.put("in", "BGRA8", 9, 7, pixels);
  await api.run("box", { size: 3 });
  // Planar RGB takes no kernel of 1, so this one goes through single planes.
  assertEquals((await api.run("box", { output: "same", size: 1 })).json.conversions[0].to, "U8");
  assertSameBytes(await api.bytes("same"), pixels);
  for (const channel of [0, 3]) {
    const only = (bytes: Uint8Array) => bytes.filter((_, at) => at % 4 === channel);
    await api.put("plane", "U8", 9, 7, only(pixels));
    await api.run("box", { input: "plane", output: "blurred", size: 3 });
    assertSameBytes(only(await api.bytes()), await api.bytes("blurred"));
  }
});

Deno.test("a view is converted into another view of the same image", async () => {
  await using api = await start();
  await api.put("in", "YUYV", 4, 1, Uint8Array.of(16, 128, 126, 128, 0, 0, 0, 0));
  for (const x of [0, 2]) await api.post(`${GLOBAL}/images/in/views`, { id: `at${x}`, x, y: 0, width: 2, height: 1 });
  await api.run("convert", { input: "at0", output: "at2", format: "YUYV", scale: 0.5 });
  assertEquals([...await api.bytes("at2")], [16, 128, 71, 128]);
});

Deno.test("hidden images count against the quota, are used again, and go with their output", async () => {
  await using api = await start();
  await api.image("RGB8", 256, 256, { id: "in" });
  const [bytes, alone] = [() => api.service.usage.bytes, api.service.usage.bytes];
  await api.run("box", { size: 3 });
  const kept = bytes();
  assert(kept >= 4 * 256 * 256 * 3);
  const { attachment } = api.service.contexts.global.images.get("out");
  await api.run("box", { size: 3 });
  assert(api.service.contexts.global.images.get("out").attachment === attachment);
  await api.run("gaussian", { sigma: 1 });
  assertEquals([bytes(), (await api.get(`${GLOBAL}/images`)).items.length], [kept, 2]);
  await api.run("flip", { mode: "VERT" });
  assertEquals(bytes(), 2 * alone);
  await api.run("box", { size: 3 });
  await api.ok("DELETE", `${GLOBAL}/images/out`);
  assertEquals(bytes(), alone);
});

Deno.test("an operation whose hidden images do not fit is refused, and leaves nothing", async () => {
  await using api = await start({ limits: { maxMemory: 1_000_000 } });
  await api.image("RGB8", 256, 256, { id: "in" });
  const before = { ...api.service.usage };
  await assertProblem(api.run("box", { size: 3 }), 507, "quota_exceeded");
  assertEquals(api.service.usage, before);
});

Deno.test("each advice in a refusal works", async () => {
  await using api = await start();
  await api.image("YUYV", 8, 8, { id: "in" });
  await api.image("U8", 3, 3, { id: "taken" });
  const succeeds = async (name: string, fields: object) => {
    const { status, json } = await api.run(name, fields);
    assertEquals(status, 200, json.detail);
  };
  for (const [name, fields] of Object.entries({ box: { size: 3 }, histogram: {}, rescale: { width: 4, height: 4 } })) {
    const strict = { ...fields, output: name, autoConvert: false };
    const { detail } = await assertProblem(api.run(name, strict), 422, "unsupported_format", 'Leave out "autoConvert"');
    await succeeds(name, { ...fields, output: `${name}-converted` });
    await succeeds("convert", { output: `for-${name}`, format: detail.match(/convert with "format": "(\w+)"/)[1] });
    await succeeds(name, { ...strict, input: `for-${name}` });
  }
  await assertProblem(api.run("convert", { format: "U8", autoConvert: false }), 422, "unsupported_format", "Leave out");
  await assertProblem(api.run("gaussian", { sigma: 3 }), 422, "invalid_request", 'Add "size": 11');
  await succeeds("gaussian", { sigma: 3, size: 11 });
  await assertProblem(api.run("flip", { output: "taken", mode: "VERT" }), 422, "shape_mismatch", "Delete it");
  await api.ok("DELETE", `${GLOBAL}/images/taken`);
  await succeeds("flip", { output: "taken", mode: "VERT" });
});

Deno.test("what makes no sense is refused", async () => {
  await using api = await start();
  await api.image("2F32", 4, 4, { id: "in" });
  await api.image("RGB8", 3, 3, { id: "odd" });
  await assertProblem(api.run("convert", { format: "U8" }), 422, "unsupported_format", "2F32", "pair");
  await assertProblem(api.run("histogram", {}), 422, "unsupported_format", "2F32");
  await assertProblem(api.run("convert", { input: "odd", format: "NV12" }), 422, "invalid_request", "even", "3x3");
});

/** The box filter, with `spy` called first. */
function spiedOn(spy: (...args: Parameters<Operation["algorithm"]["call"]>) => void): Operation {
  const call: Operation["algorithm"]["call"] = (...args) => (spy(...args), box.algorithm.call(...args));
  return { ...box, algorithm: { ...boxFilter, call } };
}

Deno.test("an operation that fails while it runs takes back a new output, and leaves an old one", async () => {
  await using api = await start();
  await api.image("RGB8", 8, 8, { id: "in" });
  await api.image("RGB8", 8, 8, { id: "old" });
  const before = { ...api.service.usage };
  const failing = spiedOn(() => {
    throw new Error("out of order");
  });
  await assertRejects(() => api.steps(failing, { size: 3 }), Error, "out of order");
  assertEquals(api.service.usage, before);
  await assertRejects(() => api.steps(failing, { size: 3, output: "old" }), Error, "out of order");
  assertEquals((await api.run("box", { size: 3, output: "old" })).status, 200);
});

Deno.test("what an algorithm keeps lasts while sizes and settings do, and ends with the output", async () => {
  await using api = await start();
  for (const id of ["in", "next"]) await api.image("U8", 8, 8, { id });
  await api.image("U8", 4, 4, { id: "small" });
  const events: string[] = [];
  const keeping = spiedOn(({ kept, retired }) => {
    const make = () => (events.push("made"), { [Symbol.dispose]: () => events.push("gone") });
    kept.get("model", make, undefined, retired);
  });
  const eventsOf = async (
    fields: object,
    options = {},
  ) => (await api.steps(keeping, fields, options), events.splice(0));
  assertEquals(await eventsOf({ size: 3 }), ["made"]);
  assertEquals(await eventsOf({ size: 3, input: "next", autoConvert: true }), []);
  await assertRejects(() => api.steps(keeping, { size: 4 }), Error, "odd");
  assertEquals(await eventsOf({ size: 3 }), []);
  assertEquals(await eventsOf({ size: 5 }), ["made", "gone"]);
  assertEquals(await eventsOf({ size: 5, input: "small" }, { remake: true }), ["gone", "made"]);
  await api.ok("DELETE", `${GLOBAL}/images/out`);
  assertEquals(events, ["gone"]);
});
