/** Writes JPEG. Strips are compressed on the threads that are free, and joined as the restart intervals of one file. */
import type { Pitched } from "../../../ffi/host/rows.ts";
import { type JpegKind, type JpegSource, loadTurboJpeg, type Order, wholePixels } from "../../../ffi/host/turbojpeg.ts";
import { byteLengthOf } from "../../transfer/chunks.ts";
import { BLOCK_BYTES } from "../../transfer/pool.ts";
import { layoutOf } from "../layout.ts";
import { bandsOf, joined, onThreads } from "../pixels/bands.ts";
import { matrixToJpeg } from "../pixels/colour.ts";
import { inFormat } from "../pixels/convert.ts";
import { pixelsOf, ycbcrPixels } from "../pixels/pixels.ts";
import { sameSize, shrunk } from "../pixels/shrink.ts";
import { concatenate, joinInto } from "../sweep.ts";
import type { Allowance, Frame, Lent, Shape, Size } from "../types.ts";
import { asJpegPixels, halvedOf, newPlanes, planesOf, shrunkPlanes } from "./planes.ts";

export const MAX_JPEG_SIDE = 65_500;
const MAX_RESTART_INTERVAL = 0xffff;
/** A photograph takes less. Noise takes more, and is compressed again with more room. */
const BYTES_PER_PIXEL = { "444": 1, "422": 0.8, "420": 0.6, grey: 0.5 };
const HEADER_ROOM = 2048;
/**
 * So many stay in a core's own cache between their conversion and their compression. The recall of a loan may have to
 * wait for them.
 */
const STRIP_PIXELS = 250_000;

interface Options {
  readonly quality: number;
  readonly allowance: Allowance;
  readonly lent?: Lent | undefined;
}

/** Whether nothing but the compressor reads the pixels of such a frame, at its full size. */
export function jpegTakesLent({ format }: Shape): boolean {
  const { storage, channels } = layoutOf(format);
  return storage !== "planar" && !channels.includes("A");
}

/** For 8-bit formats. Alpha is ignored. */
export async function encodeJpeg(frame: Frame, size: Size, options: Options): Promise<Uint8Array> {
  const { quality, allowance, lent } = options, { model, storage } = layoutOf(frame.format);
  if (model === "ycbcr") {
    const pixels = pixelsOf(frame);
    if (sameSize(frame, size)) {
      const matrix = matrixToJpeg(pixels);
      const inPlace = lent && { gate: lent.gate, frame: ycbcrPixels(frame, lent.planes) };
      return compress(asJpegPixels(pixels), { frame: pixels, matrix, lent: inPlace }, options);
    }
    const small = await shrunkPlanes(await planesOf(pixels, allowance), size, allowance);
    return compress(asJpegPixels(small), { frame: small }, options);
  }
  const interleaved = storage === "planar" ? await inFormat(frame, "RGB8", allowance) : frame;
  const { data, format } = await shrunk(interleaved, size, allowance);
  const order = layoutOf(format).channels as Order;
  const subsampling = order === "Y" ? "grey" : quality >= 90 ? "444" : "420";
  const at = (plane: Pitched) => wholePixels(size, plane, order.length);
  const inPlace = lent && { gate: lent.gate, frame: at(lent.planes[0]!) };
  const source = { frame: at({ bytes: data, pitch: size.width * order.length }), lent: inPlace };
  return compress({ ...size, order, subsampling }, source, options);
}

async function compress(kind: JpegKind, source: JpegSource, { quality, allowance }: Options): Promise<Uint8Array> {
  const turbo = await loadTurboJpeg();
  const { width, height, order, subsampling } = kind;
  const mcusAcross = Math.ceil(width / (subsampling === "420" || subsampling === "422" ? 16 : 8));
  const mcuRows = subsampling === "420" ? 16 : 8;
  const mostMcusDown = Math.min(
    Math.floor(MAX_RESTART_INTERVAL / mcusAcross),
    Math.ceil(STRIP_PIXELS / width / mcuRows),
  );
  // The strips alone decide the file's bytes, so an ETag holds however many threads are free.
  const strips = bandsOf(kind, mcuRows, mostMcusDown * mcuRows), stripRows = strips[0]!.end;
  const bands = [];
  for (const { index, first, end } of joined(strips, turbo.running)) {
    const strip = source.matrix && await newPlanes({ width, height: stripRows }, halvedOf(source.frame), allowance);
    bands.push({ index, first, end, to: { width, height, order, subsampling, planes: strip?.channels ?? [] } });
  }

  for (let share = BYTES_PER_PIXEL[subsampling] * (quality > 95 ? 2 : 1);; share *= 2.5) {
    const forStrip = HEADER_ROOM + Math.ceil(Math.max(width, 16) * Math.max(stripRows, 16) * share);
    const each = forStrip * Math.ceil(bands[0]!.end / stripRows);
    const room = await allowance.buffer(each * bands.length);
    allowance.signal?.throwIfAborted();
    const parts = await onThreads(bands, ({ index, first, end, to }) => {
      const part = room.subarray(index * each, (index + 1) * each);
      return turbo.encode(source, to, part, { quality, stripRows, first, end });
    });
    if (parts.every((part) => part !== undefined)) return await fileOf(parts, room, allowance);
    allowance.giveBack(room);
  }
}

/** Out of a buffer no longer than a block, a file is sent without another copy. */
async function fileOf(parts: Uint8Array[], room: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  if (room.length <= BLOCK_BYTES || byteLengthOf(parts) > BLOCK_BYTES) return joinInto(room, parts);
  const file = await concatenate(parts, allowance);
  allowance.giveBack(room);
  return file;
}
