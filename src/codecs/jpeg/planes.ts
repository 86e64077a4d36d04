/** JPEG's own form of a picture: a plane each of Y, Cb and Cr, in full-range BT.601. */
import type { JpegPixels, Subsampling } from "../../../ffi/host/turbojpeg.ts";
import type { ChannelFrame } from "../../../ffi/host/repack.ts";
import type { Grid } from "../../../ffi/host/shrink.ts";
import { FULL_BT601 } from "../pixels/colour.ts";
import { convertInto } from "../pixels/convert.ts";
import { channelAt, type Pixels } from "../pixels/pixels.ts";
import { shrinkInto } from "../pixels/shrink.ts";
import type { Allowance, Size } from "../types.ts";

/** Whether two pixels share a chroma sample, across and down. */
export type Halved = readonly [x: boolean, y: boolean];

function subsamplingOf([x, y]: Halved): Subsampling {
  return y ? "420" : x ? "422" : "444";
}

export function halvedOf(pixels: ChannelFrame): Halved {
  return pixels.channels[1]!.halved;
}

export async function newPlanes({ width, height }: Size, halved: Halved, allowance: Allowance): Promise<Pixels> {
  const [columns, rows] = [Math.ceil(width / (1 + +halved[0])), Math.ceil(height / (1 + +halved[1]))];
  const pitch = columns << +halved[0];
  const luma = pitch * (rows << +halved[1]);
  const data = await allowance.buffer(luma + 2 * columns * rows);
  const chroma = (index: number) => channelAt(data, luma + index * columns * rows, 1, columns, halved);
  return {
    width,
    height,
    sample: "u8",
    channels: [channelAt(data, 0, 1, pitch), chroma(0), chroma(1)],
    ycbcr: FULL_BT601,
  };
}

export function asJpegPixels(planes: Pixels): JpegPixels {
  const { width, height, channels } = planes;
  return { width, height, order: "planes", planes: channels, subsampling: subsamplingOf(halvedOf(planes)) };
}

/** The planes of a YCbCr image, with its own subsampling. */
export async function planesOf(pixels: Pixels, allowance: Allowance): Promise<Pixels> {
  const planes = await newPlanes(pixels, halvedOf(pixels), allowance);
  await convertInto(pixels, planes);
  return planes;
}

function gridOf({ width, height, channels }: Pixels, index: number): Grid {
  const { bytes, halved } = channels[index]!;
  return { data: bytes, width: width >> +halved[0], height: height >> +halved[1] };
}

export async function shrunkPlanes(planes: Pixels, size: Size, allowance: Allowance): Promise<Pixels> {
  const isEven = size.width % 2 === 0 && size.height % 2 === 0;
  const small = await newPlanes(size, isEven ? halvedOf(planes) : [false, false], allowance);
  for (const index of [0, 1, 2]) {
    await shrinkInto({ from: gridOf(planes, index), to: gridOf(small, index), sample: "u8", channels: 1 }, allowance);
  }
  return small;
}
