import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { decodeArrayNpy } from "../../src/codecs/mod.ts";
import { byteLengthOf } from "../../src/codecs/layout.ts";
import { ServiceError } from "../../src/base/errors.ts";
import { allow, ARRAYS, assertRefused, bytes, decode, encode, fixture, IMAGES, npy } from "./support.ts";

function patched(name: string, at: number, ...values: number[]): Uint8Array {
  const file = fixture(`images/${name}`);
  file.set(values, at);
  return file;
}

function orRefusal<T>(result: Promise<T>): Promise<T | ServiceError> {
  return result.catch((error) => error instanceof ServiceError ? error : Promise.reject(error));
}

Deno.test("an unknown file is refused with the types that are known", async () => {
  await assertRefused(() => decode(bytes("hello")), "unsupported_encoding", "0x68656c6c6f", "PNG, JPEG");
  await assertRefused(() => decode(bytes('<?xml?><svg width="9" height="9"/>')), "unsupported_encoding", "SVG");
  await assertRefused(() => decode(new Uint8Array()), "corrupt_file", "empty");
  await assertRefused(() => decode(patched("8bit.bmp", 30, 1)), "unsupported_encoding", "compressed");
});

Deno.test("what is sent in place of a picture is named", async () => {
  const png = fixture("images/rgb.png");
  const cases: [Uint8Array, string][] = [
    [bytes(png.toBase64()), "PNG file in base64"],
    [bytes(`"${fixture("photo.jpg").toBase64({ alphabet: "base64url" })}"`), "JPEG file in base64"],
    [bytes(png.toBase64().replace(/.{76}/g, "$&\r\n")), "base64"],
    [bytes(`data:image/png;base64,${png.toBase64()}`), "data URL"],
    [bytes(png.toHex()), "hex digits"],
    [bytes("\0\0\0\x18ftypheic\0\0\0\0mif1heic"), "HEIC"],
    [bytes("\0\0\0\x1cftypmif1\0\0\0\0mif1avifmiaf"), "AVIF"],
    [bytes("\0\0\0\x20ftypisom"), "MP4"],
    [bytes("PK\x03\x04".padEnd(59, "\0"), fixture("images/u8.npy")), ".npz"],
    [bytes("\0".repeat(12), png), "PNG file after a 12-byte header, as ROS"],
    [bytes("\0\0\x10\0", fixture("photo.jpg")), "JPEG file after a 4-byte header"],
    [bytes("--frame\r\nContent-Type: image/jpeg\r\n\r\n", fixture("photo.jpg")), "MJPEG"],
    [bytes("\x1f\x8b\x08\0"), "Content-Encoding: gzip"],
    [bytes("photos/cat.jpg"), "name of a file"],
  ];
  for (const [file, says] of cases) await assertRefused(() => decode(file), "unsupported_encoding", says);
});

Deno.test("a TIFF file whose strip runs past its end is refused, whatever follows it in memory", async () => {
  const file = await encode(await decode("grey.png"), "tiff");
  await assertRefused(() => decode(file.subarray(0, -1)), "corrupt_file", "truncated");
});

Deno.test("a truncated file is refused, unless all its pixels are there", async () => {
  // A text PNM that is cut within its last number is still a valid file.
  for (const { file, format, ask } of IMAGES.filter(({ file }) => !/p[23][._]/.test(file))) {
    const content = fixture(file);
    const whole = await decode(content, { format: ask && format });
    for (const length of [0.5, 0.8, 0.95].map((share) => Math.max(18, Math.floor(content.length * share)))) {
      const result = await orRefusal(decode(content.subarray(0, length), { format: ask && format }));
      if (result instanceof ServiceError) assertEquals(result.code, "corrupt_file", `${file} cut at ${length}`);
      else assertEquals(result, whole, `${file} cut at ${length}`);
    }
  }
});

Deno.test("a damaged JPEG is refused, not filled in with grey", async () => {
  const photo = fixture("photo.jpg");
  const half = photo.subarray(0, photo.length / 2);
  await assertRefused(() => decode(half), "corrupt_file", "JPEG", "premature end");
  await assertRefused(() => decode(Uint8Array.from([...half, 0xff, 0xd9])), "corrupt_file", "premature end");
});

Deno.test("a corrupt file is refused with its cause", async () => {
  const cases: [Uint8Array, string][] = [
    [fixture("images/rgb.png").subarray(0, 60), "truncated"],
    [patched("rgb.png", 60, 0, 0, 0), "PNG"],
    [fixture("images/rgba.webp").subarray(0, 60), "truncated"],
    [bytes("\x89PNG\r\n\x1a\n and then nothing that a PNG has"), "PNG"],
    [fixture("images/rgb_lzw.tif").subarray(0, 30), "damaged or truncated"],
    [bytes("P5 2 x"), "no height"],
    [bytes("P5 0 2 255 "), "width is 0"],
    [bytes("P5 1 1 65536 xx"), "maximum value is 65536"],
    [bytes("P5 1 1 15 ", [16]), "16, above"],
    [bytes("P2 2 2 255 10 20 30"), "3 of 4 samples"],
    [bytes("P2 2 1 255 1 -2"), "sample 1 is not a whole number"],
    [patched("8bit.bmp", 46, 2), "palette has only 2"],
    [patched("24bit.bmp", 28, 7), "7 bits"],
    [patched("24bit.bmp", 10, 20), "inside the header"],
    [patched("565.bmp", 54, 1), "mask 0xf801"],
    [patched("u8.npy", 6, 4), "version is 4"],
    [npy("'|u1'", "(2, -2)"), 'stray "-"'],
    [npy("'|u1'", "(2, 2)", new Uint8Array(3)), "needs 4 bytes, not 3"],
    [npy("[".repeat(5000), "(1, 1)"), "nests"],
  ];
  for (const [file, cause] of cases) await assertRefused(() => decode(file), "corrupt_file", cause);
});

Deno.test("a file with too many pixels is refused before anything is reserved", async () => {
  const allowance = allow(14);
  for (const { file } of IMAGES) {
    await assertRefused(() => decode(fixture(file), { allowance }), "too_large", "is 15", "14", "--max-pixels");
  }
  assertEquals(allowance.reserved, []);
});

Deno.test("a header with an absurd size is too large, not corrupt", async () => {
  const frameAt = fixture("images/rgb.jpg").toHex().indexOf("ffc00011") / 2;
  const files = [
    patched("rgb.png", 16, 0x7f, 0xff, 0xff, 0xff),
    patched("rgb.jpg", frameAt + 5, 0xff, 0xff, 0xff, 0xff),
    patched("animated.gif", 6, 0xff, 0xff, 0xff, 0xff),
    patched("24bit.bmp", 22, 0, 0, 0, 0x80),
    bytes("P6 4000000000 4000000000 255\n"),
    npy("'|u1'", "(4000000000, 4000000000)"),
  ];
  for (const file of files) await assertRefused(() => decode(file), "too_large", "--max-pixels");
});

/** Overwrites, inserts and deletes bytes, mostly in the header, and may cut the file short. */
function mutations(file: Uint8Array): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytes("\x00\xff\x800129 \n#,'()[]<>")));
  const at = fc.oneof(fc.nat(70), fc.nat(file.length));
  const edits = fc.array(fc.tuple(at, fc.nat(2), fc.array(byte, { maxLength: 3 }), fc.boolean()), { maxLength: 3 });
  const length = fc.oneof({ arbitrary: fc.constant(Infinity), weight: 7 }, fc.nat(file.length));
  return fc.tuple(edits, length).map(([edits, length]) => {
    const mutant = [...file];
    for (const [at, removed, added, inPlace] of edits) mutant.splice(at, inPlace ? added.length : removed, ...added);
    return Uint8Array.from(mutant.slice(0, length));
  });
}

const RUNS = { seed: 1, numRuns: 3000 };

for (const type of ["pnm", "pfm", "bmp", "npy"]) {
  Deno.test(`a mutated ${type} image gives a whole frame or a refusal, in memory bounded by its length`, async () => {
    const files = IMAGES.filter(({ file }) => file.replace(/\.p[bgp]m$/, ".pnm").endsWith(type));
    const mutants = fc.oneof(...files.map(({ file }) => mutations(fixture(file))));
    const formats = fc.constantFrom(undefined, undefined, "RGBA8p", "F64" as const);
    const property = fc.asyncProperty(mutants, formats, async (file, format) => {
      // No pixel limit, so that only the file's length can hold the decoder back.
      const allowance = allow(Infinity);
      const result = await orRefusal(decode(file, { allowance, format }));
      // At worst, one bit of the file becomes a byte and then a float64.
      assert(allowance.reserved.every((size) => size <= file.length * 8 * 9));
      if (result instanceof ServiceError) return;
      assert(result.data.length > 0 && result.data.length % (result.width * result.height) === 0);
    });
    await fc.assert(property, RUNS);
  });
}

Deno.test("a mutated TIFF file gives a whole frame or a refusal", async () => {
  const files = IMAGES.filter(({ file }) => file.endsWith(".tif")).map(({ file }) => fixture(file));
  const property = fc.asyncProperty(fc.oneof(...files.map(mutations)), async (file) => {
    const result = await orRefusal(decode(file));
    if (!(result instanceof ServiceError)) assertEquals(result.data.length, byteLengthOf(result));
  });
  await fc.assert(property, { ...RUNS, numRuns: 300 });
});

Deno.test("a mutated .npy array gives whole elements or a refusal, in memory bounded by its length", async () => {
  const mutants = fc.oneof(...ARRAYS.map((facts) => fc.tuple(fc.constant(facts), mutations(fixture(facts.file)))));
  const property = fc.asyncProperty(mutants, async ([{ type, hex }, file]) => {
    const allowance = allow();
    const result = await orRefusal(decodeArrayNpy(type, file, allowance));
    assert(allowance.reserved.every((size) => size <= file.length * 8));
    const elementBytes = Uint8Array.fromHex(hex).length / 2;
    assert(result instanceof ServiceError || result.length % elementBytes === 0);
  });
  await fc.assert(property, RUNS);
});
