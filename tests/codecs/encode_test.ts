import { assert, assertEquals } from "@std/assert";
import {
  checkEncodable,
  encodeImageFile,
  type Frame,
  type FrameFormat,
  type PictureEncoding,
  sniffFileType,
  type YCbCrSpec,
} from "../../src/codecs/mod.ts";
import { allow, assertClose, assertRefused, bytes, CAMERA_FRAMES, decode, fixture } from "./support.ts";

async function encode(frame: Frame, encoding: PictureEncoding | "npy", quality?: number): Promise<Uint8Array> {
  const allowance = allow();
  const file = await encodeImageFile(frame, encoding, { allowance, quality });
  assertEquals(sniffFileType(file), encoding);
  assert(allowance.reserved.includes(file.buffer.byteLength), "The file is counted");
  assert(file.buffer !== frame.data.buffer, "The file has memory of its own");
  return file;
}

async function shown(frame: Frame, encoding: PictureEncoding = "png"): Promise<Frame> {
  return await decode(await encode(frame, encoding));
}

Deno.test("PNG and TIFF keep every bit of the formats that they hold", async () => {
  const both = ["grey.png", "grey16.png", "rgb.png", "rgba.png"];
  const tiffOnly = ["s8.tif", "s16.tif", "u32.tif", "s32.tif", "f32.tif"];
  for (const [encoding, files] of [["png", both], ["tiff", [...both, ...tiffOnly]]] as const) {
    for (const file of files) {
      const frame = await decode(file);
      assertEquals(await shown(frame, encoding), frame, `${file} as ${encoding}`);
      assertEquals(await shown({ ...frame, data: bytes("-", frame.data).subarray(1) }, encoding), frame);
    }
  }
});

Deno.test("luma formats are written as stored, whatever their range", async () => {
  const [shallow, deep] = [await decode("grey.png"), await decode("grey16.png")];
  for (const format of ["Y8", "Y8_ER_BL"] as const) assertEquals(await shown({ ...shallow, format }), shallow);
  for (const format of ["Y16", "Y16_ER"] as const) assertEquals(await shown({ ...deep, format }), deep);
});

Deno.test("BGR and planar formats come out in the right colours", async () => {
  for (const format of ["BGR8", "RGB8p", "BGR8p", "BGRA8", "RGBA8p", "BGRA8p"] as const) {
    const file = format.includes("A") ? "rgba.png" : "rgb.png";
    const frame = await decode(file, { format });
    for (const encoding of ["png", "tiff"] as const) assertEquals(await shown(frame, encoding), await decode(file));
  }
});

Deno.test("JPEG trades size for closeness by its quality, and keeps grey grey", async () => {
  const frame = await decode("rgb.png");
  assertClose((await decode(await encode(frame, "jpeg", 100))).data, frame.data, 4);
  const photo = await decode(fixture("photo.jpg"));
  assert((await encode(photo, "jpeg", 20)).length < (await encode(photo, "jpeg")).length / 2);
  assertEquals((await shown(await decode("grey.png"), "jpeg")).format, "U8");
});

Deno.test("camera formats come out in the colours that OpenCV gives", async () => {
  for (const { file, width, height, format, hex, tolerance } of CAMERA_FRAMES) {
    for (const variant of ["", "_BL", "_BL16"]) {
      const frame = { width, height, format: `${format}${variant}` as FrameFormat, data: fixture(file) };
      assertClose((await shown(frame)).data, Uint8Array.fromHex(hex), tolerance);
    }
  }
});

Deno.test("YCbCr follows the frame's matrix and range", async () => {
  // Pure red under each standard
  const reds: [YCbCrSpec["encoding"], boolean, number[]][] = [
    ["BT601", false, [81, 90, 240]],
    ["BT601", true, [76, 85, 255]],
    ["BT709", false, [63, 102, 240]],
    ["BT709", true, [54, 99, 255]],
    ["BT2020", false, [74, 97, 240]],
    ["SMPTE240M", false, [62, 102, 240]],
  ];
  for (const [encoding, fullRange, samples] of reds) {
    const data = Uint8Array.from(samples);
    const rgb = await shown({ width: 1, height: 1, format: "NV24", data, ycbcr: { encoding, fullRange } });
    assertClose(rgb.data, [255, 0, 0], 1);
  }
});

Deno.test("an encoding that cannot hold a format names those that can", async () => {
  const cases: [FrameFormat, Parameters<typeof checkEncodable>[1], string][] = [
    ["U16", "jpeg", "raw, png, tiff, npy or json"],
    ["F32", "png", "raw, tiff, npy or json"],
    ["2F32", "tiff", "raw, npy or json"],
    ["NV12_ER", "npy", "plane=, or ask for raw, png, jpeg or tiff"],
    ["NV24", "json", "plane="],
  ];
  for (const [format, encoding, says] of cases) {
    await assertRefused(
      () => checkEncodable({ width: 2, height: 2, format }, encoding),
      "not_acceptable",
      format,
      says,
    );
  }
  const wide = { width: 65_501, height: 1, format: "U8", data: new Uint8Array(65_501) } as const;
  await assertRefused(() => encode(wide, "jpeg"), "not_acceptable", "65501x1", "png");
});
