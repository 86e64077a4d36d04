/** Makes pictures smaller, each pixel the mean of the area that it covers. */
import { loadHostHelper } from "../../../ffi/host/helper.ts";
import { type Shrinking, shrinkRows, shrinkWorkBytes } from "../../../ffi/host/shrink.ts";
import { layoutOf } from "../layout.ts";
import type { Allowance, Frame, Size } from "../types.ts";
import { bandsOf, onThreads } from "./bands.ts";
import { newFrame } from "./convert.ts";
import { nativeSample } from "./pixels.ts";

/** The largest size of the same proportions within `most`. It is never larger than `size`. */
export function shrunkSize(size: Size, most: { width?: number | undefined; height?: number | undefined }): Size {
  const scale = Math.min(1, (most.width ?? Infinity) / size.width, (most.height ?? Infinity) / size.height);
  const side = (length: number) => Math.max(1, Math.round(length * scale));
  return { width: side(size.width), height: side(size.height) };
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export async function shrinkInto(job: Shrinking, allowance: Allowance): Promise<void> {
  const { from, to } = job;
  const helper = await loadHostHelper();
  // The work is that of reading the source.
  const bands = bandsOf({ width: from.width * from.height / to.height, height: to.height });
  const each = shrinkWorkBytes(job);
  const work = await allowance.buffer(each * bands.length);
  await onThreads(bands, ({ index, first, end }) => shrinkRows(helper, job, first, end, work.subarray(index * each)));
  allowance.giveBack(work);
}

/** For grey or interleaved colour. Gives `frame` itself if it has the size already. */
export async function shrunk(frame: Frame, size: Size, allowance: Allowance): Promise<Frame> {
  if (sameSize(frame, size)) return frame;
  const { sample, channels } = layoutOf(frame.format);
  const to = await newFrame({ ...size, format: frame.format }, allowance);
  await shrinkInto({ from: frame, to, sample: nativeSample(sample), channels: channels.length }, allowance);
  return to;
}
