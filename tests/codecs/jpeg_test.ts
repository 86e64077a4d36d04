import { Buffer } from "node:buffer";
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { loadTurboJpeg, wholePixels } from "../../ffi/host/turbojpeg.ts";
import { ServiceError } from "../../src/base/errors.ts";
import { readJpegHeader } from "../../src/codecs/jpeg/header.ts";
import { asJpegPixels, planesOf } from "../../src/codecs/jpeg/planes.ts";
import { byteLengthOf } from "../../src/codecs/layout.ts";
import type { Frame } from "../../src/codecs/mod.ts";
import { loadSharp } from "../../src/codecs/pictures/sharp.ts";
import { pixelsOf } from "../../src/codecs/pixels/pixels.ts";
import { allow, assertClose, assertRefused, bytes, decode, encode, fixture, meanDifference, noise } from "./support.ts";

const sharp = await loadSharp();
const PHOTO = await decode(fixture("photo.jpg"));
const [width, height] = [160, 96];
const small = () => sharp(fixture("photo.jpg")).resize(width, height);
const SMALL = await decode(await small().png().toBuffer());

/** As a webcam writes it: 4:2:2, with the standard's tables and a restart marker after each row of MCUs. */
const WEBCAM = textOf(
  (await (await loadTurboJpeg()).encode(
    { frame: wholePixels(SMALL, { bytes: SMALL.data, pitch: 3 * width }, 3) },
    { width, height, order: "RGB", planes: [], subsampling: "422" },
    new Uint8Array(50_000),
    { quality: 90, stripRows: 8 },
  ))!,
);
const BASELINE = textOf(await small().jpeg({ quality: 90 }).toBuffer());
const PROGRESSIVE = textOf(await small().jpeg({ quality: 90, progressive: true }).toBuffer());

function textOf(file: Uint8Array): string {
  return Buffer.from(file).toString("latin1");
}

type Edit = (file: string) => string;
const scanAt = (file: string) => readJpegHeader(bytes(file)).scanAt;
const padded = (padding: string): Edit => (file) => file.replace(/\xff[\xd0-\xd7\xd9]/g, (marker) => padding + marker);
const strayInHeader: Edit = (file) => file.replace("\xff\xc4", "\0abc\xff\xc4");
const oddScan: Edit = (file) => `${file.slice(0, scanAt(file) - 2)}\0\0${file.slice(scanAt(file))}`;
const withoutTables: Edit = (file) =>
  `\xff\xd8${readJpegHeader(bytes(file)).segments.filter((it) => it[1] !== 0xc4).map(textOf).join("")}${
    file.slice(scanAt(file))
  }`;

Deno.test("an untidy JPEG gives the pixels of the tidy one", async () => {
  const always: Edit[] = [strayInHeader, padded("\0"), padded("\0".repeat(300)), (file) => `${file}trailer`];
  const sequential: Edit[] = [oddScan, padded(textOf(noise(20).map((it) => it >> 1))), (file) => file.slice(0, -2)];
  const cases: [string, Edit[]][] = [
    [WEBCAM, [...always, ...sequential, withoutTables, (file) => withoutTables(padded("\0".repeat(9))(file))]],
    [BASELINE, [...always, ...sequential]],
    [PROGRESSIVE, always],
  ];
  for (const [file, edits] of cases) {
    const { data } = await decode(bytes(file));
    for (const edit of edits) assertClose((await decode(bytes(edit(file)))).data, data);
  }
});

Deno.test("a JPEG that has lost pixels is refused, also behind a harmless warning", async () => {
  for (const file of [WEBCAM, BASELINE, PROGRESSIVE]) {
    const at = Math.floor(file.length * 0.7);
    const [before, after] = [file.slice(0, at), file.slice(at)];
    const damaged = [
      before,
      `${before}\xff\xd9`,
      `${before}${"\0".repeat(30_000)}\xff\xd9`,
      before + after.slice(200),
      before + before.slice(-200) + after,
    ];
    for (const edit of [String, strayInHeader, padded("\0".repeat(9))]) {
      for (const it of damaged) await assertRefused(() => decode(bytes(edit(it))), "corrupt_file", "JPEG");
    }
  }
  const lostInterval = WEBCAM.slice(0, WEBCAM.indexOf("\xff\xd2")) + WEBCAM.slice(WEBCAM.indexOf("\xff\xd3"));
  await assertRefused(() => decode(bytes(oddScan(lostInterval))), "corrupt_file", "damaged or missing");
});

Deno.test("MCUs that are left over are damage, not padding", async () => {
  const header = readJpegHeader(bytes(BASELINE));
  for (let rows = 16; rows < height; rows += 16) {
    const shortened = bytes(BASELINE).with(header.segments.find(([, marker]) => marker === 0xc0)!.byteOffset + 6, rows);
    await assertRefused(() => decode(shortened), "corrupt_file", "damaged or missing");
  }
});

Deno.test("a valid JPEG of a kind that is not read is refused by name", async () => {
  const at = BASELINE.indexOf("\xff\xc0");
  for (const [offset, value, says] of [[4, 12, "12-bit"], [1, 0xc3, "lossless"], [1, 0xf7, "JPEG-LS"]] as const) {
    await assertRefused(() => decode(bytes(BASELINE).with(at + offset, value)), "unsupported_encoding", says);
  }
});

Deno.test("a mutated JPEG gives a refusal, or a frame with nothing of its buffer's last user", async () => {
  const file = bytes(strayInHeader(WEBCAM));
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(640), fc.nat(file.length - 1)), fc.nat(255)), { maxLength: 3 });
  const property = fc.asyncProperty(edits, fc.constantFrom(undefined, "YUYV_ER" as const), async (edits, format) => {
    const mutant = edits.reduce((mutant, [at, value]) => mutant.with(at, value), file);
    const frame = await decode(mutant, { format }).catch((error) => assert(error instanceof ServiceError, error.stack));
    if (frame) assert(frame.data.subarray(-96).some((it) => it !== 0xa5));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

Deno.test("a JPEG goes into every YCbCr format and back, in either range and by any matrix", async () => {
  const file = await small().blur(2).jpeg({ quality: 95 }).toBuffer();
  const { data } = await decode(file);
  for (const format of ["NV12", "NV24_ER", "YUYV_ER", "UYVY"] as const) {
    for (const ycbcr of [undefined, { encoding: "BT709", fullRange: false }] as const) {
      const frame = await decode(file, { format, ycbcr });
      const shown = await decode(await encode(frame, "png"));
      assert(meanDifference(shown.data, data) < 3, format);
      assert(
        meanDifference((await decode(await encode(frame, "jpeg", { quality: 100 }))).data, shown.data) < 2,
        format,
      );
    }
  }
});

Deno.test("YCbCr planes are expanded to JPEG's range and matrix", async () => {
  const data = new Uint8Array(16 * 16 * 1.5).map((_, at) => at < 256 ? 63 : at % 2 ? 240 : 102);
  const red: Frame = { width: 16, height: 16, format: "NV12", data, ycbcr: { encoding: "BT709", fullRange: false } };
  assertClose((await decode(await encode(red, "jpeg"))).data.subarray(0, 3), [255, 0, 0], 2);
});

Deno.test("an existing YCbCr image takes only a JPEG whose chroma it can hold", async () => {
  const into = (format: Frame["format"]) => ({ into: { width, height, format } });
  assertEquals((await decode(bytes(WEBCAM), into("YUYV"))).format, "YUYV");
  await assertRefused(() => decode(bytes(WEBCAM), into("NV12")), "unsupported_format", "without loss");
  await assertRefused(() => decode("rgb.jpg", { format: "NV12" }), "shape_mismatch", "5x3", "even");
});

Deno.test("a JPEG that is compressed in bands has the pixels of one that is not", async () => {
  const turbo = await loadTurboJpeg();
  // The first has more MCUs than one restart interval can, however many cores there are. Noise needs a second try.
  for (
    const [width, height, order, quality] of [[65_500, 75, "Y", 20], [701, 603, "RGB", 100], [
      701,
      603,
      "RGB",
      80,
    ]] as const
  ) {
    const data = order === "Y" ? new Uint8Array(width * height).map((_, at) => at / 99) : noise(width * height * 3);
    const subsampling = order === "Y" ? "grey" : quality < 90 ? "420" : "444";
    const whole = await turbo.encode(
      { frame: wholePixels({ width, height }, { bytes: data, pitch: width * order.length }, order.length) },
      { width, height, order, planes: [], subsampling },
      new Uint8Array(2 * data.length),
      { quality },
    );
    const banded = await encode({ width, height, format: order === "Y" ? "U8" : "RGB8", data }, "jpeg", { quality });
    const pixelsIn = async (file: Uint8Array) => (await decode(file, { allowance: allow(1e7) })).data;
    assertEquals(Buffer.compare(await pixelsIn(banded), await pixelsIn(whole!)), 0);
  }
});

Deno.test("YCbCr that is converted strip by strip gives the pixels of whole planes", async () => {
  const turbo = await loadTurboJpeg();
  // Three strips or more, of which the last is short and ends within a row of MCUs.
  for (const format of ["NV12", "NV12_ER", "NV24", "YUYV"] as const) {
    const shape = { width: 1002, height: 602, format };
    const frame = { ...shape, data: noise(byteLengthOf(shape)) };
    const planes = await planesOf(pixelsOf(frame), allow(1e7));
    const whole = await turbo.encode({ frame: planes }, asJpegPixels(planes), new Uint8Array(3 * frame.data.length), {
      quality: 95,
    });
    const inStrips = await encode(frame, "jpeg", { quality: 95 });
    assertEquals(Buffer.compare((await decode(inStrips)).data, (await decode(whole!)).data), 0, format);
  }
});

Deno.test("a JPEG has the same bytes whether the threads are free or busy", async () => {
  for (const format of ["RGB8", "NV12"] as const) {
    const shape = { width: 1002, height: 602, format };
    const frame = { ...shape, data: noise(byteLengthOf(shape)).map((value) => value >> 4) };
    const alone = await encode(frame, "jpeg");
    const turbo = await loadTurboJpeg();
    const grey = { frame: wholePixels(shape, { bytes: frame.data, pitch: 1002 }, 1) };
    const others = Array.from(
      { length: 4 },
      () =>
        turbo.encode(grey, { ...shape, order: "Y", planes: [], subsampling: "grey" }, new Uint8Array(1e6), {
          quality: 90,
        }),
    );
    assertEquals(Buffer.compare(await encode(frame, "jpeg"), alone), 0, format);
    await Promise.all(others);
  }
});

Deno.test("a JPEG that is decoded in bands has the pixels that libvips sees, and is refused for damage in either", async () => {
  const raw = { width: 701, height: 603, channels: 3 } as const;
  for (const [chromaSubsampling, quality] of [["4:2:0", 10], ["4:2:0", 95], ["4:4:4", 50]] as const) {
    const file = await sharp(noise(701 * 603 * 3), { raw }).jpeg({ chromaSubsampling, quality }).toBuffer();
    assertEquals(Buffer.compare((await decode(file)).data, await sharp(file).raw().toBuffer()), 0);
    for (const at of [2000, file.length - 2000]) {
      const holed = Buffer.concat([file.subarray(0, at), file.subarray(at + 1000)]);
      await assertRefused(() => decode(holed), "corrupt_file");
    }
  }
});

Deno.test("JPEG holds an image with alpha if that is opaque, or if it is only to be shown", async () => {
  const opaque = await decode(fixture("photo.jpg"), { format: "BGRA8" });
  const expected = await encode(PHOTO, "jpeg");
  assertClose(await encode(opaque, "jpeg"), expected);
  const holed = { ...opaque, data: opaque.data.with(-1, 254) };
  await assertRefused(() => encode(holed, "jpeg"), "not_acceptable", "transparent", "png");
  assertClose(await encode(holed, "jpeg", { stretch: true }), expected);
});
