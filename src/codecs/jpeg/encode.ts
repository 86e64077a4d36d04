/** Writes JPEG. Strips are compressed on the threads that are free, and joined as the restart intervals of one file. */
import { type JpegPixels, loadTurboJpeg, type Order } from "../../../ffi/host/turbojpeg.ts";
import { layoutOf } from "../layout.ts";
import { bandsOf, joined, onThreads } from "../pixels/bands.ts";
import { colourMatrix, FULL_BT601 } from "../pixels/colour.ts";
import { inFormat } from "../pixels/convert.ts";
import { type Pixels, pixelsOf } from "../pixels/pixels.ts";
import { sameSize, shrunk } from "../pixels/shrink.ts";
import { viewOf } from "../samples.ts";
import { joinInto } from "../sweep.ts";
import type { Allowance, Frame, Size } from "../types.ts";
import { readJpegHeader } from "./header.ts";
import { asJpegPixels, halvedOf, newPlanes, planesOf, shrunkPlanes } from "./planes.ts";

export const MAX_JPEG_SIDE = 65_500;
const MAX_RESTART_INTERVAL = 0xffff;
const RST0 = 0xd0;
/** A photograph takes less. Noise takes more, and is compressed again with more room. */
const BYTES_PER_PIXEL = { "444": 1, "422": 0.8, "420": 0.6, grey: 0.5 };
const HEADER_ROOM = 2048;
/** So many stay in a core's own cache between their conversion and their compression. */
const CACHED_PIXELS = 250_000;

/** For 8-bit formats. Alpha is ignored. */
export async function encodeJpeg(frame: Frame, size: Size, quality: number, allowance: Allowance): Promise<Uint8Array> {
  const { model, storage } = layoutOf(frame.format);
  if (model === "ycbcr") {
    const pixels = pixelsOf(frame);
    if (sameSize(frame, size)) return compress(asJpegPixels(pixels), quality, allowance, pixels);
    const small = await shrunkPlanes(await planesOf(pixels, allowance), size, allowance);
    return compress(asJpegPixels(small), quality, allowance);
  }
  const interleaved = storage === "planar" ? await inFormat(frame, "RGB8", allowance) : frame;
  const { data, format } = await shrunk(interleaved, size, allowance);
  const order = layoutOf(format).channels as Order;
  const subsampling = order === "Y" ? "grey" : quality >= 90 ? "444" : "420";
  const planes = [{ bytes: data, pitch: size.width * order.length }];
  return compress({ ...size, order, planes, subsampling }, quality, allowance);
}

/** @param source YCbCr that must first be converted. Of `pixels`, only the size and the subsampling then count. */
async function compress(
  pixels: JpegPixels,
  quality: number,
  allowance: Allowance,
  source?: Pixels,
): Promise<Uint8Array> {
  const turbo = await loadTurboJpeg();
  const { width, subsampling } = pixels;
  const mcusAcross = Math.ceil(width / (subsampling === "420" || subsampling === "422" ? 16 : 8));
  const mcuRows = subsampling === "420" ? 16 : 8;
  const cachedMcusDown = source ? Math.ceil(CACHED_PIXELS / width / mcuRows) : Infinity;
  const mostMcusDown = Math.min(Math.floor(MAX_RESTART_INTERVAL / mcusAcross), cachedMcusDown);
  // The strips alone decide the file's bytes, so an ETag holds however many threads are free.
  const strips = bandsOf(pixels, mcuRows, mostMcusDown * mcuRows), stripRows = strips[0]!.end;
  const how = {
    quality,
    stripRows,
    restartInterval: strips.length > 1 ? mcusAcross * stripRows / mcuRows : 0,
    source: source && { frame: source, matrix: colourMatrix(source, { ...source, ycbcr: FULL_BT601 }) },
  };
  const bands = [];
  for (const band of joined(strips, turbo.running)) {
    const strip = source && await newPlanes({ width, height: stripRows }, halvedOf(source), allowance);
    bands.push({ ...band, from: strip ? asJpegPixels(strip) : pixels });
  }

  for (let share = BYTES_PER_PIXEL[subsampling] * (quality > 95 ? 2 : 1);; share *= 2.5) {
    const forStrip = HEADER_ROOM + Math.ceil(Math.max(width, 16) * Math.max(stripRows, 16) * share);
    const each = forStrip * Math.ceil(bands[0]!.end / stripRows);
    const room = await allowance.buffer(each * bands.length);
    allowance.signal?.throwIfAborted();
    const files = await onThreads(bands, ({ index, first, end, from }) => {
      const part = room.subarray(index * each, (index + 1) * each);
      return turbo.encode(from, part, { ...how, first, end });
    });
    if (files.every((file) => file !== undefined)) return joinInto(room, asIntervals(files.flat(), pixels.height));
    allowance.giveBack(room);
  }
}

/** The strips have equal headers. The first is kept, and each end marker but the last becomes a restart marker. */
function asIntervals(files: Uint8Array[], height: number): Uint8Array[] {
  const { heightAt, scanAt } = readJpegHeader(files[0]!);
  viewOf(files[0]!).setUint16(heightAt, height);
  files.slice(0, -1).forEach((file, index) => file[file.length - 1] = RST0 + index % 8);
  return files.map((file, index) => file.subarray(index > 0 ? scanAt : 0));
}
