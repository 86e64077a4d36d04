import { assertEquals } from "@std/assert";
import type { ArrayTypeName } from "../../ffi/abi/elements.ts";
import { decodeArrayNpy, encodeArrayNpy, encodeImageFile, type FrameFormat, isWholeNpy } from "../../src/codecs/mod.ts";
import { allow, ARRAYS, assertRefused, decode, fixture, npy, raw } from "./support.ts";

/** NumPy pads its header so that the shape can grow in place. The amount means nothing to a reader. */
function assertSameNpy(actual: Uint8Array, expected: Uint8Array): void {
  const parts = (file: Uint8Array) => {
    const end = 10 + file[8]! + 256 * file[9]!;
    const header = new TextDecoder().decode(file.subarray(10, end)).replace(/ *\n$/, "\n");
    return { signature: file.subarray(0, 8), header, misalignment: end % 64, values: file.subarray(end) };
  };
  assertEquals(parts(actual), parts(expected));
}

function decodeArray(type: ArrayTypeName, file: Uint8Array): Promise<Uint8Array> {
  return decodeArrayNpy(type, file, allow());
}

Deno.test("an image is written as NumPy writes it, planar formats as H×W×C too", async () => {
  const cases: [string, FrameFormat?][] = [["u8"], ["f64"], ["flow"], ["motion"], ["rgb"], ["rgb", "BGR8p"]];
  for (const [name, format] of cases) {
    const file = fixture(`images/${name}.npy`);
    assertSameNpy(await encodeImageFile(await decode(file, { format }), "npy", { allowance: allow() }), file);
  }
});

Deno.test("the channels of a .npy image keep their order in any format", async () => {
  const file = npy("'|u1'", "(1, 2, 3)", Uint8Array.of(1, 2, 3, 4, 5, 6));
  assertEquals((await decode(file, { format: "BGR8" })).data, Uint8Array.of(1, 2, 3, 4, 5, 6));
  assertEquals((await decode(file, { format: "BGR8p" })).data, Uint8Array.of(1, 4, 2, 5, 3, 6));
});

Deno.test("a .npy image is refused at the first value that does not fit", async () => {
  const cases: [string, ArrayBufferView, FrameFormat, string][] = [
    ["'<i8'", BigInt64Array.of(0n, 255n, 256n, -1n), "U8", "256 at [1, 0]"],
    ["'<i8'", BigInt64Array.of(0n, 2n ** 53n + 1n, 0n, 0n), "F64", "9007199254740993 at [0, 1]"],
    ["'<f8'", Float64Array.of(1, 2, 3, 0.5), "S16", "0.5 at [1, 1]"],
    ["'<f8'", Float64Array.of(NaN, Infinity, 1e39, 0), "F32", "1e+39 at [1, 0]"],
  ];
  for (const [descr, values, format, says] of cases) {
    const into = { width: 2, height: 2, format };
    await assertRefused(() => decode(npy(descr, "(2, 2)", values), { into }), "value_out_of_range", says);
  }
});

Deno.test("a .npy image must have the shape of its format", async () => {
  const zeros = (shape: string) => npy("'|u1'", shape, new Uint8Array(64));
  for (const shape of ["(4,)", "(0, 4)", "(5, 2, 5)", "(2, 2, 2, 3)", "(1, 2, 2, 3)"]) {
    await assertRefused(() => decode(zeros(shape)), "shape_mismatch", shape);
  }
  await assertRefused(() => decode(zeros("(2, 2)"), { format: "RGB8" }), "shape_mismatch", "1-channel", "U8");
  await assertRefused(() => decode(zeros("(2, 3, 2)"), { format: "YUYV" }), "shape_mismatch", "even width");
  await assertRefused(() => decode(zeros("(2, 2)"), { format: "NV12" }), "unsupported_format", "plane=");
  await assertRefused(() => decode(zeros("(2, 2, 2)")), "unsupported_format", "YUYV");
});

Deno.test("a tensor may have its channels first, and a batch of one", async () => {
  const values = Uint8Array.from({ length: 15 }, (_, index) => index);
  const interleaved = values.map((_, index) => index % 3 * 5 + Math.floor(index / 3));
  const cases: [string, FrameFormat | undefined, [number, number, FrameFormat], Uint8Array][] = [
    ["(3, 1, 5)", undefined, [5, 1, "RGB8"], interleaved],
    ["(1, 3, 1, 5)", "RGB8p", [5, 1, "RGB8p"], values],
    ["(1, 5, 1, 3)", undefined, [1, 5, "RGB8"], values],
    ["(1, 3, 5)", undefined, [5, 3, "U8"], values],
    ["(1, 1, 3, 5)", undefined, [5, 3, "U8"], values],
    ["(1, 5, 3)", undefined, [5, 1, "RGB8"], values],
    ["(1, 5, 3)", "U8", [3, 5, "U8"], values],
  ];
  for (const [shape, asked, [width, height, format], data] of cases) {
    const expected = { width, height, format, data };
    assertEquals(await decode(npy("'|u1'", shape, values), { format: asked }), expected, shape);
    assertEquals(await decode(npy("'<f4'", shape, Float32Array.from(values)), { format }), expected, shape);
  }
  const wrong = npy("'<i2'", "(1, 3, 1, 5)", Int16Array.from(values).with(7, -1));
  await assertRefused(() => decode(wrong, { format: "RGB8" }), "value_out_of_range", "[0, 1, 0, 2]");
});

Deno.test("NV12 is read from OpenCV's stack of luma and chroma rows", async () => {
  const data = Uint8Array.from({ length: 12 }, (_, index) => index);
  const shape = { width: 4, height: 2, format: "NV12" } as const;
  for (const options of [{ format: "NV12" }, { into: shape }] as const) {
    assertEquals(await decode(npy("'|u1'", "(3, 4)", data), options), { ...shape, data });
  }
});

Deno.test("isWholeNpy() takes a file with all its values and nothing more", () => {
  const file = fixture("arrays/pairs.npy");
  const cases = [
    file,
    fixture("unsupported/complex.npy"),
    file.subarray(0, -1),
    Uint8Array.of(...file, 0),
    file.subarray(0, 8),
  ];
  assertEquals(cases.map(isWholeNpy), [true, true, false, false, false]);
});

Deno.test("a header that Python 2 wrote is read", async () => {
  const file = npy("[(u'x', '<u4'), (u'y', '<u4')]", "(1L,)", Uint32Array.of(1, 2));
  assertEquals(await decodeArray("KEYPOINT_U32", file), raw(Uint32Array.of(1, 2)));
});

Deno.test("decodeArrayNpy() gives the bytes of NumPy's C-aligned structs", async () => {
  for (const { file, type, hex } of ARRAYS) assertEquals((await decodeArray(type, fixture(file))).toHex(), hex, file);
});

Deno.test("encodeArrayNpy() writes what NumPy writes", async () => {
  for (const { file, type, hex } of ARRAYS.filter(({ json }) => json)) {
    assertSameNpy(await encodeArrayNpy(type, Uint8Array.fromHex(hex), allow()), fixture(file));
  }
});

Deno.test("an empty .npy array has no elements, whatever its dtype", async () => {
  assertEquals(await decodeArray("POSE", npy("'<f8'", "(0,)")), new Uint8Array());
  assertEquals(await decodeArray("POSE", await encodeArrayNpy("POSE", new Uint8Array(), allow())), new Uint8Array());
});

Deno.test("reserved fields that a dtype leaves out are zero, even where the file has padding", async () => {
  const box = "('bbox', [('xform', [('mat3', '<f4', (3, 3))]), ('width', '<f4'), ('height', '<f4')])";
  const descr = `[${box}, ('trackingStatus', '|i1'), ('templateStatus', '|i1'), ('', '|V2')]`;
  const element = await decodeArray("KLT_TRACKED_BOUNDING_BOX", npy(descr, "(1,)", new Uint8Array(48).fill(1)));
  assertEquals(element, new Uint8Array(48).fill(1, 0, 46));
});

Deno.test("a .npy array that does not match its type is refused with the dtype that would", async () => {
  const cases: [ArrayTypeName, string, string, string][] = [
    ["KEYPOINT_F32", "[('x', '<f4')]", "(1,)", 'lacks the field "y"'],
    ["KEYPOINT_F32", "[('x', '<f4'), ('y', '<f4'), ('z', '<f4')]", "(1,)", 'unknown field "z"'],
    ["KEYPOINT_F32", "[('x', '<f4', (2,)), ('y', '<f4')]", "(1,)", '"x" shape (2,)'],
    ["KEYPOINT_F32", "'<f4'", "(2, 3)", "(N, 2)"],
    ["MATCHES", "'<f4'", "(1, 6)", "no named fields"],
    ["U8", "[('x', '|u1')]", "(1,)", "has named fields"],
    ["U8", "'|u1'", "()", "one bare value"],
  ];
  for (const [type, descr, shape, says] of cases) {
    const file = npy(descr, shape, new Uint8Array(64));
    await assertRefused(() => decodeArray(type, file), "shape_mismatch", says, `For ${type}, save`);
  }
});

Deno.test("a .npy array is refused at the first value that does not fit", async () => {
  const points = npy("[('y', '<i4'), ('x', '<i4')]", "(3,)", Int32Array.of(1, 2, -3, 4, 5, -6));
  await assertRefused(() => decodeArray("KEYPOINT_U32", points), "value_out_of_range", "-3 at [1].y");
});

Deno.test("decodeArrayNpy() refuses other files and object arrays", async () => {
  await assertRefused(() => decodeArray("U8", fixture("images/rgb.png")), "corrupt_file", "signature");
  await assertRefused(() => decodeArray("U8", fixture("unsupported/objects.npy")), "unsupported_format", "pickled");
});
