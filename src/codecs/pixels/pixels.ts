/** Describes pixels channel by channel, so that every layout, and any turn or part of one, looks alike. */
import type { Channel, ChannelFrame, Sample as NativeSample } from "../../../ffi/host/repack.ts";
import type { Pitched } from "../../../ffi/host/rows.ts";
import { familyOf, halvedIn, layoutOf, stridesOf } from "../layout.ts";
import type { Sample } from "../samples.ts";
import type { Frame, Shape, YCbCrSpec } from "../types.ts";

/** The channels are grey; X, Y; R, G, B and perhaps A; or Y, Cb, Cr. */
export interface Pixels extends ChannelFrame {
  /** Only if they are Y, Cb, Cr. */
  readonly ycbcr?: YCbCrSpec | undefined;
}

export function nativeSample({ kind, bytes }: Sample): NativeSample {
  return `${kind[0]}${bytes * 8}` as NativeSample;
}

export function channelAt(
  data: Uint8Array,
  at: number,
  step: number,
  pitch: number,
  halved: Channel["halved"] = [false, false],
): Channel {
  return { bytes: data.subarray(at), step, pitch, halved };
}

export function specOf({ format, ycbcr }: Shape): YCbCrSpec {
  return ycbcr ?? { encoding: "BT601", fullRange: format.includes("_ER") };
}

export function pixelsOf(frame: Frame): Pixels {
  const { width, height, data, format } = frame;
  const { model, sample, channels: stored } = layoutOf(format);
  const size = { width, height, sample: nativeSample(sample) };
  if (model === "ycbcr") return ycbcrPixels(frame, ycbcrPlanes(frame));
  const { pixel, channel } = stridesOf(frame);
  const letters = model === "rgb" ? "RGBA".slice(0, stored.length) : stored;
  return {
    ...size,
    channels: [...letters].map((it) => channelAt(data, stored.indexOf(it) * channel, pixel, width * pixel)),
  };
}

function ycbcrPlanes({ width, height, data, format }: Frame): Pitched[] {
  if (layoutOf(format).storage !== "semiplanar") return [{ bytes: data, pitch: 2 * width }];
  const pitch = familyOf(format) === "NV12" ? width : 2 * width;
  return [{ bytes: data, pitch: width }, { bytes: data.subarray(width * height), pitch }];
}

export function ycbcrPixels(shape: Shape, [first, second]: readonly Pitched[]): Pixels {
  const { width, height, format } = shape, halved = halvedIn(format), { bytes, pitch } = first!;
  // The name of a packed format spells the bytes of two pixels.
  const packed = (letter: string) => channelAt(bytes, format.indexOf(letter), 4, pitch, halved);
  const channels = second
    ? [channelAt(bytes, 0, 1, pitch), ...[0, 1].map((at) => channelAt(second.bytes, at, 2, second.pitch, halved))]
    : [channelAt(bytes, format.indexOf("Y"), 2, pitch), packed("U"), packed("V")];
  return { width, height, sample: "u8", channels, ycbcr: specOf(shape) };
}

/** `by` may be negative. */
function moved({ buffer, byteOffset }: Uint8Array, by: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + by);
}

/** `first` is even if chroma is halved downwards. */
export function rowsOf(pixels: Pixels, first: number, end: number): Pixels {
  const channels = pixels.channels.map((it) => ({
    ...it,
    bytes: moved(it.bytes, (first >> +it.halved[1]) * it.pitch),
  }));
  return { ...pixels, height: end - first, channels };
}

/** The upright view of pixels that are stored with an EXIF orientation, 1 to 8. No channel may be halved. */
export function upright(pixels: Pixels, orientation: number): Pixels {
  const { width, height } = pixels;
  const [fromRight, fromBottom] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const channels = pixels.channels.map(({ bytes, step, pitch, halved }) => {
    const origin = (fromRight ? (width - 1) * step : 0) + (fromBottom ? (height - 1) * pitch : 0);
    const [across, down] = [fromRight ? -step : step, fromBottom ? -pitch : pitch];
    return {
      bytes: moved(bytes, origin),
      halved,
      ...orientation > 4 ? { step: down, pitch: across } : { step: across, pitch: down },
    };
  });
  return { ...pixels, channels, ...orientation > 4 && { width: height, height: width } };
}
