import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { ARRAY_TYPES, type ArrayTypeName } from "../../ffi/abi/elements.ts";
import { ArrayElements, ImagePixels } from "../../routes/schemas/elements.ts";
import {
  checkEncodable,
  elementsFromJson,
  encodeArrayJson,
  encodeImageJson,
  type FrameFormat,
  pixelsFromJson,
} from "../../src/codecs/mod.ts";
import { ARRAYS, assertRefused, raw } from "./support.ts";

async function elementsToJson(type: ArrayTypeName, data: Uint8Array): Promise<unknown> {
  return JSON.parse(new TextDecoder().decode(await encodeArrayJson(type, data)));
}

Deno.test("every array type has the JSON that NumPy's fields give, both ways and within the schema", async () => {
  const cases = ARRAYS.filter(({ json }) => json);
  assertEquals(cases.map(({ type }) => type).sort(), Object.keys(ARRAY_TYPES).sort());
  for (const { type, hex, json } of cases) {
    assertEquals(await elementsToJson(type, Uint8Array.fromHex(hex)), json);
    assertEquals((await elementsFromJson(type, json)).toHex(), hex);
    assertEquals(ArrayElements.parse(json), json);
  }
});

Deno.test("floats are printed short, and as strings when they are not finite", async () => {
  const json = [0.1, 16777216, 1.0000001, 1e-45, 3.4028235e38, "NaN", "Infinity", "-Infinity"];
  const data = raw(Float32Array.from(json, Number));
  assertEquals(await elementsToJson("F32", data), json);
  assertEquals(await elementsFromJson("F32", json), data);
  assertEquals<unknown>(ArrayElements.parse(json), json);
});

Deno.test("any float32 survives JSON", async () => {
  const property = fc.asyncProperty(fc.float32Array({ noNaN: true }), async (values) => {
    const json = await elementsToJson("F32", raw(values));
    const copy = new Float32Array((await elementsFromJson("F32", json)).buffer);
    assert(values.every((value, index) => value === copy[index]));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

Deno.test("a float looks the same in an array as in an image, whatever its exponent", async () => {
  const fractions = [0, 1, 2, 0x7fffff, ...await fc.sample(fc.nat(0x7fffff), { seed: 1, numRuns: 40 })];
  // Few bits make the decimals that lie halfway between two shorter ones.
  fractions.push(...fractions.map((bits) => bits & 0x7ff800));
  const data = raw(Uint32Array.from({ length: 512 * 88 }, (_, at) => (at % 512) * 2 ** 23 + fractions[at >> 9]!));
  const pixels = await encodeImageJson({ format: "F32", width: data.length / 4, height: 1, data });
  assertEquals(new TextDecoder().decode(await encodeArrayJson("F32", data)).split(","), pixels.slice(1, -1).split(","));
});

Deno.test("the extremes of each kind of integer are printed whole", async () => {
  const cases = { S8: [-128, 127], U8: [0, 255], S16: [-32768, 32767], U16: [65535], U32: [9, 10, 2 ** 32 - 1] };
  for (const [type, json] of Object.entries(cases) as [ArrayTypeName, number[]][]) {
    assertEquals(await elementsToJson(type, await elementsFromJson(type, json)), json);
  }
  const bbox = { left: 0, top: 0, width: 4, height: 4 }, type = "DCF_TRACKED_BOUNDING_BOX";
  const extremes = { state: -(2 ** 31), seqIndex: 2 ** 31 - 1, userData: `0x${"f".repeat(16)}` };
  const boxes = Array(50).fill({ bbox, filterLR: -1.2345678e-6, filterChannelWeightsLR: -1e20, ...extremes });
  assertEquals(await elementsToJson(type, await elementsFromJson(type, boxes)), boxes);
});

Deno.test("values out of range are refused, never wrapped", async () => {
  assertEquals(await elementsFromJson("S8", [-128, 127]), raw(Int8Array.of(-128, 127)));
  const cases = [["U8", 256], ["U8", -1], ["S16", 1.5], ["U32", 2 ** 32], ["F32", 1e39], ["F32", Infinity]] as const;
  for (const [type, value] of cases) {
    await assertRefused(() => elementsFromJson(type, [0, value]), "value_out_of_range", `"1": The value ${value}`);
  }
});

Deno.test("each fault in the elements is named with its path", async () => {
  const json = [{ x: 1, y: 2 }, { x: "1", Y: 2 }, [1, 2, 3], null];
  const { issues } = await assertRefused(() => elementsFromJson("KEYPOINT_F32", json), "invalid_request", '"Y"');
  assertEquals(issues?.map(({ path }) => path), ["1.Y", "1.x", "1.y", "2", "3"]);

  const pose = { transform: [[1, 2, 3, 4], [1, 2, 3], [1, 2, 3, 4]], error: 0 };
  await assertRefused(() => elementsFromJson("POSE", [pose]), "shape_mismatch", "0.transform.1", "list of 4");
  await assertRefused(() => elementsFromJson("U8", { data: [] }), "invalid_request", "list of U8 elements");
  await assertRefused(() => elementsFromJson("U8", ["NaN"]), "invalid_request", "whole number");
});

Deno.test("a struct of one kind of number may be a plain list", async () => {
  const points = await elementsFromJson("KEYPOINT_F32", [[1, 2], [[3, 4]], { x: 5, y: 6 }]);
  assertEquals(points, raw(Float32Array.of(1, 2, 3, 4, 5, 6)));
  const matrix = [[1, 2, 3], [4, 5, 6], [7, 8, 9]];
  assertEquals(await elementsFromJson("HOMOGRAPHY_TRANSFORM_2D", [matrix]), raw(Float32Array.from(matrix.flat())));
  await assertRefused(() => elementsFromJson("KEYPOINT_U32", [[1, 2], [3, -4]]), "value_out_of_range", '"1.1"');
  await assertRefused(() => elementsFromJson("MATCHES", [[1, 2, 3, 4, 5, 6]]), "invalid_request", "an object");
});

Deno.test("a list that takes many runs keeps every element, both ways", async () => {
  const json = Array.from({ length: 700 }, (_, error) => ({ transform: Array(3).fill([1, 2, 3, error]), error }));
  assertEquals(await elementsToJson("POSE", await elementsFromJson("POSE", json)), json);
  assertEquals(await elementsToJson("POSE", new Uint8Array()), []);
});

Deno.test("a body that is wrong throughout reports only its first faults", async () => {
  const { issues } = await assertRefused(() => elementsFromJson("U8", Array(1000).fill(null)), "invalid_request");
  assertEquals(issues?.length, 10);
});

Deno.test("userData is a hex string, and zero when it is left out", async () => {
  const type = "DCF_TRACKED_BOUNDING_BOX";
  const bbox = { left: 0, top: 0, width: 4, height: 4 };
  const box = { bbox, state: 1, seqIndex: 0, filterLR: 0.5, filterChannelWeightsLR: 0.5 };
  assertEquals(await elementsToJson(type, await elementsFromJson(type, [box])), [{ ...box, userData: "0x0" }]);
  for (const userData of [1, "12", `0x1${"0".repeat(16)}`]) {
    await assertRefused(() => elementsFromJson(type, [{ ...box, userData }]), "invalid_request", "hex string");
  }
});

Deno.test("pixels are rows of numbers or of channels in stored order, both ways and within the schema", async () => {
  const cases: [FrameFormat, number, ArrayBufferView, unknown][] = [
    ["S16", 2, Int16Array.of(1, -2, 3, 4), [[1, -2], [3, 4]]],
    ["F64", 1, Float64Array.of(0.1, -Infinity), [[0.1, "-Infinity"]]],
    ["2F32", 1, Float32Array.of(0.1, 2, NaN, 4), [[[0.1, 2], ["NaN", 4]]]],
    ["BGR8", 1, Uint8Array.of(1, 2, 3, 4, 5, 6), [[[1, 2, 3], [4, 5, 6]]]],
    ["RGB8p", 1, Uint8Array.of(1, 2, 3, 4, 5, 6), [[[1, 3, 5], [2, 4, 6]]]],
    ["YUYV", 1, Uint8Array.of(1, 2, 3, 4), [[[1, 2], [3, 4]]]],
  ];
  for (const [format, height, values, json] of cases) {
    const shape = { width: 2, height, format };
    assertEquals(JSON.parse(await encodeImageJson({ ...shape, data: raw(values) })), json);
    assertEquals(pixelsFromJson(json, shape), raw(values));
    assertEquals(ImagePixels.parse(json), json);
  }
});

Deno.test("pixels of the wrong shape or range are refused where they stand", async () => {
  const shape = { width: 1, height: 2, format: "RGB8" } as const;
  const from = (json: unknown) => () => pixelsFromJson(json, shape);
  await assertRefused(from([[[1, 2, 3]]]), "shape_mismatch", "2 rows", "list of 1");
  await assertRefused(from([[[1, 2, 3]], [7]]), "shape_mismatch", '"1.0"', "3 channels");
  await assertRefused(from([[[1, 2, 3]], [[1, 2, 300]]]), "value_out_of_range", '"1.0.2"', "300");
  await assertRefused(
    () => pixelsFromJson([], { width: 2, height: 2, format: "NV12" }),
    "unsupported_format",
    "plane=",
  );
});

Deno.test("JSON holds 65,536 pixels and no more", async () => {
  checkEncodable({ width: 256, height: 256, format: "RGBA8" }, "json");
  const shape = { width: 257, height: 256, format: "U8" } as const;
  await assertRefused(() => checkEncodable(shape, "json"), "too_large", "65536", "65792", "rect=");
  await assertRefused(() => pixelsFromJson([], shape), "too_large", "65536");
});
