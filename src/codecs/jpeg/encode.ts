/** Writes JPEG. Bands are compressed at the same time, and joined as the restart intervals of one file. */
import { type JpegPixels, loadTurboJpeg, type Order } from "../../../ffi/host/turbojpeg.ts";
import { layoutOf } from "../layout.ts";
import { bandsOf, onThreads } from "../pixels/bands.ts";
import { inFormat } from "../pixels/convert.ts";
import { pixelsOf } from "../pixels/pixels.ts";
import { sameSize, shrunk } from "../pixels/shrink.ts";
import { viewOf } from "../samples.ts";
import { joinInto } from "../sweep.ts";
import type { Allowance, Frame, Size } from "../types.ts";
import { readJpegHeader } from "./header.ts";
import { asJpegPixels, planesOf, shrunkPlanes } from "./planes.ts";

export const MAX_JPEG_SIDE = 65_500;
const MAX_RESTART_INTERVAL = 0xffff;
const RST0 = 0xd0;
/** A photograph takes less. Noise takes more, and is compressed again with more room. */
const BYTES_PER_PIXEL = { "444": 1, "422": 0.8, "420": 0.6, grey: 0.5 };
const HEADER_ROOM = 2048;

/** For 8-bit formats. Alpha is ignored. */
export async function encodeJpeg(frame: Frame, size: Size, quality: number, allowance: Allowance): Promise<Uint8Array> {
  const { model, storage } = layoutOf(frame.format);
  if (model === "ycbcr") {
    const planes = await planesOf(pixelsOf(frame), allowance);
    const shown = sameSize(planes, size) ? planes : await shrunkPlanes(planes, size, allowance);
    return compress(asJpegPixels(shown), quality, allowance);
  }
  const interleaved = storage === "planar" ? await inFormat(frame, "RGB8", allowance) : frame;
  const { data, format } = await shrunk(interleaved, size, allowance);
  const order = layoutOf(format).channels as Order;
  const subsampling = order === "Y" ? "grey" : quality >= 90 ? "444" : "420";
  const planes = [{ bytes: data, pitch: size.width * order.length }];
  return compress({ ...size, order, planes, subsampling }, quality, allowance);
}

async function compress(pixels: JpegPixels, quality: number, allowance: Allowance): Promise<Uint8Array> {
  const turbo = await loadTurboJpeg();
  const { width, subsampling } = pixels;
  const mcusAcross = Math.ceil(width / (subsampling === "420" || subsampling === "422" ? 16 : 8));
  const mcuRows = subsampling === "420" ? 16 : 8;
  const bands = bandsOf(pixels, mcuRows, Math.floor(MAX_RESTART_INTERVAL / mcusAcross) * mcuRows);
  const rows = bands[0]!.end;
  const interval = bands.length > 1 ? mcusAcross * rows / mcuRows : 0;

  for (let share = BYTES_PER_PIXEL[subsampling] * (quality > 95 ? 2 : 1);; share *= 2.5) {
    const each = HEADER_ROOM + Math.ceil(Math.max(width, 16) * Math.max(rows, 16) * share);
    const room = await allowance.buffer(each * bands.length);
    allowance.signal?.throwIfAborted();
    const files = await onThreads(bands, ({ index, first, end }) => {
      const planes = pixels.planes.map(({ bytes, pitch }, plane) => ({
        bytes: bytes.subarray((plane > 0 && subsampling === "420" ? first / 2 : first) * pitch),
        pitch,
      }));
      const part = room.subarray(index * each, (index + 1) * each);
      return turbo.encode({ ...pixels, height: end - first, planes }, part, quality, interval);
    });
    if (files.every((file) => file !== undefined)) return joinInto(room, asIntervals(files, pixels.height));
    allowance.giveBack(room);
  }
}

/** The bands have equal headers. The first is kept, and each end marker but the last becomes a restart marker. */
function asIntervals(files: Uint8Array[], height: number): Uint8Array[] {
  const { heightAt, scanAt } = readJpegHeader(files[0]!);
  viewOf(files[0]!).setUint16(heightAt, height);
  files.slice(0, -1).forEach((file, index) => file[file.length - 1] = RST0 + index % 8);
  return files.map((file, index) => file.subarray(index > 0 ? scanAt : 0));
}
