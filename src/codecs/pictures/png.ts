/** Writes PNG. Bands are compressed at the same time, and joined as pieces of one zlib stream. */
import { crc32 } from "node:zlib";
import { loadHostHelper } from "../../../ffi/host/helper.ts";
import { pngRoom, pngRows } from "../../../ffi/host/png.ts";
import { layoutOf } from "../layout.ts";
import { bandsOf, onThreads } from "../pixels/bands.ts";
import { joinInto } from "../sweep.ts";
import type { Allowance, Frame } from "../types.ts";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10];
const COLOUR_TYPES: Record<string, number> = { Y: 0, RGB: 2, RGBA: 6 };
const ZLIB_HEADER = [0x78, 0x01];
const LAST_BLOCK = [1, 0, 0, 0xff, 0xff];
const ADLER_BASE = 65_521;
/** For the chunks before the pixels, and as much for those after. */
const MARGIN = 64;

/** For grey of 8 or 16 bits, `RGB8` and `RGBA8`. */
export async function encodePng(frame: Frame, allowance: Allowance): Promise<Uint8Array> {
  const helper = await loadHostHelper();
  const { width, height, data } = frame;
  const { sample, channels } = layoutOf(frame.format);
  const pixelBytes = sample.bytes * channels.length;
  const pixels = { data, pixelBytes, rowBytes: width * pixelBytes };
  const bands = bandsOf(frame);
  const each = pngRoom(pixels, bands[0]!.end);
  const room = await allowance.buffer(2 * MARGIN + each * bands.length);
  allowance.signal?.throwIfAborted();
  const parts = await onThreads(
    bands,
    ({ index, first, end }) => pngRows(helper, pixels, first, end, room.subarray(MARGIN + index * each)),
  );

  let [plain, weighted] = [1, 0];
  for (const { index, first, end } of bands) {
    const length = (end - first) * (pixels.rowBytes + 1);
    weighted = (weighted + length % ADLER_BASE * plain + parts[index]!.weightedSum) % ADLER_BASE;
    plain = (plain + parts[index]!.plainSum) % ADLER_BASE;
  }
  const header = [...word(width), ...word(height), 8 * sample.bytes, COLOUR_TYPES[channels]!, 0, 0, 0];
  return joinInto(room, [
    Uint8Array.of(...SIGNATURE, ...chunk("IHDR", header), ...chunk("IDAT", ZLIB_HEADER)),
    ...parts.map(({ chunks }) => chunks),
    Uint8Array.of(...chunk("IDAT", [...LAST_BLOCK, ...word(weighted << 16 | plain)]), ...chunk("IEND", [])),
  ]);
}

function word(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => value >>> shift & 255);
}

function chunk(name: string, content: number[]): number[] {
  const body = Uint8Array.of(...new TextEncoder().encode(name), ...content);
  return [...word(content.length), ...body, ...word(crc32(body))];
}
