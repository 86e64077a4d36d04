/** Writes JPEG. Strips are compressed on the threads that are free, and joined as the restart intervals of one file. */
import { loadTurboJpeg } from "../../../ffi/host/turbojpeg.ts";
import { layoutOf } from "../layout.ts";
import { bandsOf, joined, onThreads } from "../pixels/bands.ts";
import { inFormat } from "../pixels/convert.ts";
import { pixelsOf } from "../pixels/pixels.ts";
import { sameSize, shrunk } from "../pixels/shrink.ts";
import { viewOf } from "../samples.ts";
import { joinInto } from "../sweep.ts";
import type { Allowance, Frame, Size } from "../types.ts";
import { readJpegHeader } from "./header.ts";
import { type Input, interleavedInput, ycbcrInput } from "./input.ts";
import { planesOf, shrunkPlanes } from "./planes.ts";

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
    const pixels = pixelsOf(frame);
    const shown = sameSize(frame, size)
      ? pixels
      : await shrunkPlanes(await planesOf(pixels, allowance), size, allowance);
    return compress(ycbcrInput(shown, allowance), quality, allowance);
  }
  const interleaved = storage === "planar" ? await inFormat(frame, "RGB8", allowance) : frame;
  const { data, format } = await shrunk(interleaved, size, allowance);
  return compress(interleavedInput({ ...size, data, format }, quality), quality, allowance);
}

async function compress(input: Input, quality: number, allowance: Allowance): Promise<Uint8Array> {
  const turbo = await loadTurboJpeg();
  const { width, subsampling } = input;
  const mcusAcross = Math.ceil(width / (subsampling === "420" || subsampling === "422" ? 16 : 8));
  const mcuRows = subsampling === "420" ? 16 : 8;
  const mostMcusDown = Math.min(
    Math.floor(MAX_RESTART_INTERVAL / mcusAcross),
    Math.ceil(input.mostStripRows / mcuRows),
  );
  // The strips alone decide the file's bytes, so an ETag holds however many threads are free.
  const strips = bandsOf(input, mcuRows, mostMcusDown * mcuRows), stripRows = strips[0]!.end;
  const how = { quality, stripRows, restartInterval: strips.length > 1 ? mcusAcross * stripRows / mcuRows : 0 };
  const bands = joined(strips, turbo.running);
  const parts = [];
  for (const band of bands) parts.push(await input.part(band, stripRows));

  for (let share = BYTES_PER_PIXEL[subsampling] * (quality > 95 ? 2 : 1);; share *= 2.5) {
    const forStrip = HEADER_ROOM + Math.ceil(Math.max(width, 16) * Math.max(stripRows, 16) * share);
    const each = forStrip * Math.ceil(bands[0]!.end / stripRows);
    const room = await allowance.buffer(each * bands.length);
    allowance.signal?.throwIfAborted();
    const files = await onThreads(
      [...parts.entries()],
      ([index, { pixels, source }]) =>
        turbo.encode(pixels, room.subarray(index * each, (index + 1) * each), { ...how, source }),
    );
    if (files.every((file) => file !== undefined)) return joinInto(room, asIntervals(files.flat(), input.height));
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
