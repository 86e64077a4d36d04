/** Brings pixels from one layout into another, off the main thread. */
import { loadHostHelper } from "../../../ffi/host/helper.ts";
import { type Matrix, measure, repack } from "../../../ffi/host/repack.ts";
import { byteLengthOf, familyOf } from "../layout.ts";
import type { Allowance, Frame, FrameFormat, Shape } from "../types.ts";
import { bandsOf, onThreads } from "./bands.ts";
import { colourMatrix } from "./colour.ts";
import { type Pixels, pixelsOf, rowsOf } from "./pixels.ts";

/** Both have the same size. */
export async function convertInto(from: Pixels, to: Pixels, matrix = colourMatrix(from, to)): Promise<void> {
  const helper = await loadHostHelper();
  await onThreads(
    bandsOf(to, 2),
    ({ first, end }) => repack(helper, rowsOf(from, first, end), rowsOf(to, first, end), matrix, false),
  );
}

export async function newFrame({ width, height, format, ycbcr }: Shape, allowance: Allowance): Promise<Frame> {
  const shape = { width, height, format, ...ycbcr && { ycbcr } };
  return { ...shape, data: await allowance.buffer(byteLengthOf(shape)) };
}

export async function frameFrom(from: Pixels, shape: Shape, allowance: Allowance, matrix?: Matrix): Promise<Frame> {
  const frame = await newFrame(shape, allowance);
  await convertInto(from, pixelsOf(frame), matrix);
  return frame;
}

/** Gives `frame` itself if it has the layout already. */
export async function inFormat(frame: Frame, format: FrameFormat, allowance: Allowance): Promise<Frame> {
  if (familyOf(frame.format) === familyOf(format)) return frame;
  return await frameFrom(pixelsOf(frame), { width: frame.width, height: frame.height, format }, allowance);
}

/** The least and the greatest of the finite values. Without any, they are the wrong way round. */
export async function rangeOf(pixels: Pixels): Promise<[least: number, greatest: number]> {
  const helper = await loadHostHelper();
  const ranges = await onThreads(bandsOf(pixels, 2), ({ first, end }) => measure(helper, rowsOf(pixels, first, end)));
  return [Math.min(...ranges.map(([least]) => least)), Math.max(...ranges.map(([, greatest]) => greatest))];
}

export async function isOpaque(pixels: Pixels): Promise<boolean> {
  const alpha = pixels.channels[3];
  return !alpha || (await rangeOf({ ...pixels, channels: [alpha] }))[0] === 255;
}

/** Spreads the values over 0 to 255: as grey, or two channels as red and green. What is not a number is black. */
export async function stretched(frame: Frame, allowance: Allowance): Promise<Frame> {
  const pixels = pixelsOf(frame);
  const [least, greatest] = await rangeOf(pixels);
  // Halved, the span of any two doubles is finite.
  const scale = greatest > least ? 127.5 / (greatest / 2 - least / 2) : 0;
  const row = (channel: number) => [0, 0, 0, 0, scale && -least * scale].with(channel, scale);
  const isPair = pixels.channels.length === 2;
  const matrix = isPair ? [row(0), row(1), [0, 0, 0, 0, 128]] : [row(0)];
  return frameFrom(pixels, { ...frame, format: isPair ? "RGB8" : "U8" }, allowance, matrix);
}
