/** Images as NumPy arrays. Channels stay in stored order: a file does not say which is red. */
import { ServiceError } from "../../base/errors.ts";
import { either } from "../../base/wording.ts";
import { copyValues, type Move } from "../copy_values.ts";
import { familyOf, formatsWhere, layoutOf, naturalFormat, stridesOf } from "../layout.ts";
import { convertInto, inFormat, newFrame } from "../pixels/convert.ts";
import { channelAt, nativeSample } from "../pixels/pixels.ts";
import { checkSize, checkWholeChroma } from "../refusals.ts";
import { type Sample, SAMPLES } from "../samples.ts";
import { concatenate } from "../sweep.ts";
import type { Allowance, DecodeOptions, Frame, FrameFormat, Shape } from "../types.ts";
import { type Axes, imageAxes } from "./axes.ts";
import { describeSample, formatShape, type ScalarDtype } from "./dtype.ts";
import { type NpyFile, npyHeader, parseNpy, strideOf, valuesOf } from "./file.ts";

export async function decodeImageNpy(file: Uint8Array, options: DecodeOptions): Promise<Frame> {
  const npy = parseNpy(file);
  const { dtype } = npy;
  if ("fields" in dtype) {
    throw new ServiceError("shape_mismatch", "The .npy file has named fields, but an image needs plain numbers");
  }
  const wanted = options.into?.format ?? options.format;
  const axes = imageAxes(npy.shape, wanted, options.into);
  const { width, height, channels } = axes;
  if (wanted && layoutOf(wanted).storage === "semiplanar") {
    const shape = stackedShape(npy, axes, wanted);
    checkSize(shape.width, shape.height, options);
    return { ...shape, data: await read(npy, dtype, axes, { width, height, format: "U8" }, options.allowance) };
  }
  checkSize(width, height, options);
  const shape = { width, height, format: wanted ?? defaultFormat(dtype.sample, channels) };
  checkChannels(shape.format, channels);
  checkWholeChroma(shape);
  return { ...shape, data: await read(npy, dtype, axes, shape, options.allowance) };
}

/** OpenCV holds NV12 as one grey picture, with the rows of chroma below those of luma. */
function stackedShape(npy: NpyFile, { width, height, channels }: Axes, format: FrameFormat): Shape {
  const isNv12 = familyOf(format) === "NV12";
  if (isNv12 && channels === 1 && height % 3 === 0 && width % 2 === 0) return { width, height: height / 3 * 2, format };
  throw new ServiceError(
    "unsupported_format",
    `The planes of ${format} differ in shape, so a .npy file of shape ${
      formatShape(npy.shape)
    } cannot fill them all. ` +
      `${isNv12 ? "Stack them as (height * 3 / 2, width), write" : "Write"} each with plane=, or send raw bytes`,
  );
}

/** The raw form, which may alias the file. */
async function read(
  npy: NpyFile,
  dtype: ScalarDtype,
  axes: Axes,
  shape: Shape,
  allowance: Allowance,
): Promise<Uint8Array> {
  const { width, height } = shape;
  const data = valuesOf(npy);
  const { sample } = layoutOf(shape.format);
  const [rowStride, columnStride, channelStride] = [
    strideOf(npy, axes.y),
    strideOf(npy, axes.x),
    strideOf(npy, axes.c),
  ];
  const to = stridesOf(shape);
  const channels = Array.from({ length: axes.channels }, (_, channel) => channel);

  if (dtype.sample === sample && !dtype.bigEndian) {
    const inOrder = columnStride === to.pixel && rowStride === width * to.pixel;
    if (inOrder && (channels.length === 1 || channelStride === to.channel)) return data;
    const frame = await newFrame(shape, allowance);
    const size = { width, height, sample: nativeSample(sample) };
    await convertInto(
      { ...size, channels: channels.map((it) => channelAt(data, it * channelStride, columnStride, rowStride)) },
      { ...size, channels: channels.map((it) => channelAt(frame.data, it * to.channel, to.pixel, width * to.pixel)) },
      channels.map((it) => [0, 0, 0, 0, 0].with(it, 1)),
    );
    return frame.data;
  }
  const moves = channels.map((c): Move => ({
    from: { ...dtype, offset: c * channelStride },
    to: { sample, offset: c * to.channel },
    place: (x, y) =>
      `[${npy.shape.map((_, axis) => axis === axes.x ? x : axis === axes.y ? y : axis === axes.c ? c : 0).join(", ")}]`,
  }));
  return copyValues({ data, columns: width, rows: height, columnStride, rowStride }, moves, to.pixel, allowance);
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

function checkChannels(format: FrameFormat, channels: number): void {
  const layout = layoutOf(format);
  if (layout.channels.length !== channels) {
    throw new ServiceError(
      "shape_mismatch",
      `The .npy file has ${channels}-channel pixels, but ${format} has ${layout.channels.length}-channel ones. ` +
        `The file suits ${formatsWith(channels)}`,
    );
  }
}

export async function encodeImageNpy(frame: Frame, allowance: Allowance): Promise<Uint8Array> {
  const { sample, channels } = layoutOf(frame.format);
  const shape = [frame.height, frame.width, ...(channels.length > 1 ? [channels.length] : [])];
  const header = npyHeader(describeSample(sample), shape);
  const { data } = await inFormat(frame, frame.format.replace(/p$/, "") as FrameFormat, allowance);
  return concatenate([header, data], allowance);
}
