/** Images as NumPy arrays of H×W or H×W×C. Channels stay in stored order: a file does not say which is red. */
import { ServiceError } from "../../base/errors.ts";
import { copyValues, type Move } from "../copy_values.ts";
import { formatsWhere, layoutOf, naturalFormat, stridesOf } from "../layout.ts";
import { arrangeChannels, interleaved, placementOf } from "../channels.ts";
import { either } from "../../base/wording.ts";
import { checkIsGrid, checkSize } from "../refusals.ts";
import { type Sample, SAMPLES } from "../samples.ts";
import { concatenate } from "../sweep.ts";
import type { Allowance, DecodeOptions, Frame, FrameFormat } from "../types.ts";
import { describeSample, formatShape } from "./dtype.ts";
import { npyHeader, parseNpy, strideOf, valuesOf } from "./file.ts";

export async function decodeImageNpy(file: Uint8Array, options: DecodeOptions): Promise<Frame> {
  const npy = parseNpy(file);
  const { dtype } = npy;
  const [height, width, channels = 1] = npy.shape;
  if (!height || !width || channels < 1 || channels > 4 || npy.shape.length > 3 || "fields" in dtype) {
    throw new ServiceError(
      "shape_mismatch",
      `The .npy file has shape ${formatShape(npy.shape)}${"fields" in dtype ? " and named fields" : ""}. An image ` +
        "needs plain numbers in shape (height, width) or (height, width, channels), with 1 to 4 channels",
    );
  }
  checkSize(width, height, options);
  const data = valuesOf(npy);
  const format = options.into?.format ?? options.format ?? defaultFormat(dtype.sample, channels);
  checkFormat(format, width, channels);

  const shape = { width, height, format };
  const { sample, storage } = layoutOf(format);
  const isRawForm = dtype.sample === sample && !dtype.bigEndian && !npy.fortranOrder && storage === "interleaved";
  const strides = stridesOf(shape);
  await options.allowance.reserve(isRawForm ? 0 : strides.byteLength);
  if (isRawForm) return { ...shape, data };

  const moves = Array.from({ length: channels }, (_, channel): Move => ({
    from: { ...dtype, offset: channel * strideOf(npy, 2) },
    to: { sample, offset: channel * strides.channel },
    place: (x, y) => `[${[y, x, channel].slice(0, npy.shape.length).join(", ")}]`,
  }));
  const source = { data, columns: width, rows: height, columnStride: strideOf(npy, 1), rowStride: strideOf(npy, 0) };
  return { ...shape, data: await copyValues(source, moves, strides.pixel) };
}

function formatsWith(channels: number): string {
  return either(formatsWhere((layout) => layout.storage !== "semiplanar" && layout.channels.length === channels));
}

function defaultFormat(sample: Sample, channels: number): FrameFormat {
  const format = naturalFormat(sample === SAMPLES.f16 ? SAMPLES.f32 : sample, channels);
  if (format) return format;
  throw new ServiceError(
    "unsupported_format",
    `VPI has no format for ${channels}-channel ${sample.name} pixels. Pick one that every value fits with format=: ` +
      formatsWith(channels),
  );
}

function checkFormat(format: FrameFormat, width: number, channels: number): void {
  checkIsGrid(format, "one .npy file");
  const layout = layoutOf(format);
  if (layout.channels.length !== channels) {
    throw new ServiceError(
      "shape_mismatch",
      `The .npy file has ${channels}-channel pixels, but ${format} has ${layout.channels.length}-channel ones. ` +
        `The file suits ${formatsWith(channels)}`,
    );
  }
  if (layout.model === "ycbcr" && width % 2 !== 0) {
    throw new ServiceError(
      "shape_mismatch",
      `The .npy file is ${width} pixels wide, but ${format} needs an even width`,
    );
  }
}

export async function encodeImageNpy(frame: Frame, allowance: Allowance): Promise<Uint8Array> {
  const { sample, channels, storage } = layoutOf(frame.format);
  const shape = [frame.height, frame.width, ...(channels.length > 1 ? [channels.length] : [])];
  const header = npyHeader(describeSample(sample), shape);
  await allowance.reserve(header.length + frame.data.length * (storage === "planar" ? 2 : 1));
  const pixels = frame.width * frame.height;
  return concatenate(header, await arrangeChannels(frame.data, pixels, placementOf(frame), interleaved(channels)));
}
