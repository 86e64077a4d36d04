import { assert, assertEquals } from "@std/assert";
import { type FrameFormat, sniffFileType } from "../../src/codecs/mod.ts";
import { allow, assertClose, assertRefused, bytes, decode, fixture, IMAGES, raw, UNSUPPORTED } from "./support.ts";

Deno.test("decodeImageFile() gives the pixels that the tool which made the file sees", async (t) => {
  for (const { file, width, height, format, hex, tolerance, ask } of IMAGES) {
    await t.step(file, async () => {
      // At an odd offset, as in a multipart body.
      const content = bytes("-", fixture(file)).subarray(1);
      const allowance = allow();
      const { data, ...shape } = await decode(content, { allowance, format: ask && format });
      assertEquals(shape, { width, height, format });
      assertClose(data, Uint8Array.fromHex(hex), tolerance);
      assertEquals(content, fixture(file), "The file is unchanged");
      assert(
        data.buffer === content.buffer || allowance.reserved.some((it) => it >= data.length),
        "The result was reserved",
      );
    });
  }
});

Deno.test("decodeImageFile() says why it cannot take a valid file", async () => {
  for (const { file, code, says } of UNSUPPORTED) await assertRefused(() => decode(fixture(file)), code, says);
});

Deno.test("sniffFileType() knows each file by its bytes", () => {
  const types: Record<string, string> = { jpg: "jpeg", tif: "tiff", pbm: "pnm", pgm: "pnm", ppm: "pnm" };
  for (const { file } of IMAGES) {
    const extension = file.split(".")[1]!;
    assertEquals<unknown>(sniffFileType(fixture(file)), types[extension] ?? extension, file);
  }
  for (const text of ["", "BMW makes cars and motorbikes", "P55", "RIFF....WAVEfmt "]) {
    assertEquals(sniffFileType(bytes(text)), undefined, text);
  }
});

const TWO_COLOURS = bytes("P6 2 1 255\n", [10, 20, 30, 255, 0, 0]);
const TWO_GREYS = bytes("P5 2 1 255\n", [7, 200]);

Deno.test("a requested format orders, adds and drops channels", async () => {
  const cases: [Uint8Array, FrameFormat, Iterable<number>][] = [
    [TWO_COLOURS, "BGR8", [30, 20, 10, 0, 0, 255]],
    [TWO_COLOURS, "BGRA8", [30, 20, 10, 255, 0, 0, 255, 255]],
    [TWO_COLOURS, "RGB8p", [10, 255, 20, 0, 30, 0]],
    [TWO_COLOURS, "BGRA8p", [30, 0, 20, 0, 10, 255, 255, 255]],
    [TWO_COLOURS, "U8", [18, 76]],
    [TWO_COLOURS, "Y8_ER", [18, 76]],
    [TWO_GREYS, "Y8_BL", [7, 200]],
    [TWO_GREYS, "RGBA8", [7, 7, 7, 255, 200, 200, 200, 255]],
    [TWO_GREYS, "F32", raw(Float32Array.of(7, 200))],
  ];
  for (const [file, format, expected] of cases) {
    assertEquals(await decode(file, { format }), { width: 2, height: 1, format, data: Uint8Array.from(expected) });
  }
  assertEquals((await decode("rgba.png", { format: "RGB8" })).data, (await decode("rgb.png")).data);
});

Deno.test("a format that a picture cannot fill is refused with those that it can", async () => {
  for (const format of ["2F32", "F32", "Y8"] as const) {
    await assertRefused(() => decode(TWO_COLOURS, { format }), "unsupported_format", `as ${format}`, "BGR8", "convert");
  }
  await assertRefused(() => decode("f32.tif", { format: "RGB8" }), "unsupported_format", "F32");
});

Deno.test("16-bit colour is refused unless 8 bits are asked for", async () => {
  const into = { width: 5, height: 3, format: "RGB8" } as const;
  await assertRefused(() => decode("rgb16.png"), "unsupported_format", "16-bit colour", "format=");
  await assertRefused(() => decode("rgb16.png", { into }), "unsupported_format", "16-bit colour");
  await assertRefused(() => decode("grey_alpha16.png"), "unsupported_format", "16-bit grey with alpha", "U16");
});

Deno.test("16-bit grey with alpha keeps every bit as U16", async () => {
  assertEquals(await decode("grey_alpha16.png", { format: "U16" }), await decode("grey16.png"));
});

Deno.test("8 bits of a deeper file are its top bits", async () => {
  const tenBits = bytes("P2 3 1 1023\n0 514 1023\n");
  assertEquals((await decode(tenBits, { format: "U8" })).data, Uint8Array.of(0, 128, 255));
});

Deno.test("an existing image takes a file of its size, after orientation", async () => {
  const allowance = allow();
  const into = { width: 5, height: 3, format: "BGR8" } as const;
  await assertRefused(() => decode("orientation_6.jpg", { into, allowance }), "shape_mismatch", "3x5", "5x3");
  assertEquals(allowance.reserved, []);
  assertEquals(await decode("rgb.png", { into }), await decode("rgb.png", { format: "BGR8" }));
});

Deno.test("an existing image takes a file only if nothing is lost", async () => {
  const into = (format: FrameFormat, width = 2, height = 1) => ({ into: { width, height, format } });
  assertEquals((await decode(bytes("P2 2 1 65535 3 255"), into("U8"))).data, Uint8Array.of(3, 255));
  assertEquals((await decode(bytes("P3 2 1 255 9 9 9 77 77 77"), into("U8"))).data, Uint8Array.of(9, 77));

  await assertRefused(() => decode(bytes("P2 2 1 65535 3 256"), into("U8")), "value_out_of_range", "256 at x=1, y=0");
  await assertRefused(() => decode(TWO_COLOURS, into("U8")), "unsupported_format", "colour at x=0, y=0");
  await assertRefused(() => decode("rgba.png", into("RGB8", 5, 3)), "unsupported_format", "transparency");
  await assertRefused(() => decode("f32.tif", into("S32", 5, 3)), "value_out_of_range", "NaN");
  await assertRefused(() => decode("s32.tif", into("F32", 5, 3)), "value_out_of_range", "float32");
});

Deno.test("PNM samples stay as stored, whatever the maximum", async () => {
  assertEquals((await decode(bytes("P5 2 1 15\n", [1, 15]))).data, Uint8Array.of(1, 15));
  assertEquals((await decode(bytes("P5 1 1 4095\n", [0x0f, 0x01]))).data, raw(Uint16Array.of(0x0f01)));
});

Deno.test("a text PNM file may start with a byte-order mark", async () => {
  assertEquals((await decode(bytes("\xef\xbb\xbfP2\r\n2 1\r\n255\r\n1 2"))).data, Uint8Array.of(1, 2));
});

Deno.test("PNM comments may stand wherever white space may", async () => {
  const { data } = await decode(bytes("P2# 9\n2# 9\r1 255 # 9\n1# 9\n\t2"));
  assertEquals(data, Uint8Array.of(1, 2));
});

Deno.test("a PNM header may end in CR LF, yet a first sample may be a line feed", async () => {
  assertEquals((await decode(bytes("P5\r\n2 1\r\n255\r\n", [1, 2]))).data, Uint8Array.of(1, 2));
  assertEquals((await decode(bytes("P5\r2 1\r255\r", [10, 2]))).data, Uint8Array.of(10, 2));
});
