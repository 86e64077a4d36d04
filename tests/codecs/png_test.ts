import { Buffer } from "node:buffer";
import { crc32, inflateSync } from "node:zlib";
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import type { Frame } from "../../src/codecs/mod.ts";
import { loadSharp } from "../../src/codecs/pictures/sharp.ts";
import { decode, encode, fixture, noise } from "./support.ts";

const PIXEL_BYTES = { U8: 1, U16: 2, RGB8: 3, RGBA8: 4 } as const;

/** libvips lets wrong checksums pass, and zlib does not. */
async function assertRoundTrip(frame: Frame): Promise<number> {
  const file = Buffer.from(await encode(frame, "png"));
  const stream: Buffer[] = [];
  for (let at = 8, end; at < file.length; at = end + 4) {
    end = at + 8 + file.readUint32BE(at);
    assertEquals(crc32(file.subarray(at + 4, end)), file.readUint32BE(end));
    if (file.toString("latin1", at + 4, at + 8) === "IDAT") stream.push(file.subarray(at + 8, end));
  }
  assertEquals(inflateSync(Buffer.concat(stream)).length, frame.data.length + frame.height);
  assertEquals(Buffer.compare((await decode(file)).data, frame.data), 0);
  return file.length;
}

Deno.test("PNG keeps any mix of noise, runs and rare values, at any size", async () => {
  const sizes = fc.oneof(
    fc.tuple(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 200 })),
    fc.constantFrom([1, 1], [65_534, 1], [32_767, 2], [1, 40_000], [70_001, 3], [651, 647]),
  );
  const formats = fc.constantFrom("U8", "U16", "RGB8", "RGBA8");
  const runs = fc.constantFrom(1, 7, 9, 259, 5000);
  const property = fc.asyncProperty(
    sizes,
    formats,
    runs,
    fc.boolean(),
    async ([width, height], format, run, skewed) => {
      const length = width * height * PIXEL_BYTES[format];
      const random = noise(length + 2);
      // Each value half as common as the one before gives the longest codes.
      const value = (at: number) =>
        skewed ? Math.clz32(random[at]! << 24 | random[at + 1]! << 16 | random[at + 2]! << 8) : random[at]!;
      await assertRoundTrip({
        width,
        height,
        format,
        data: new Uint8Array(length).map((_, at) => value(at - at % run)),
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("PNG is about as small as zlib's fastest makes it, and tiny for a flat image", async () => {
  const photo = await decode(fixture("photo.jpg"));
  const theirs = await (await loadSharp())(fixture("photo.jpg")).png({ compressionLevel: 1, adaptiveFiltering: true })
    .toBuffer();
  assert(await assertRoundTrip(photo) < 1.1 * theirs.length);
  assert(await assertRoundTrip({ ...photo, data: photo.data.fill(77) }) < photo.data.length / 200);
});
