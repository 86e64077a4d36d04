/** One typed function for each `vpiSubmit` call. */
import { type Backend, type Border, BORDERS, CONVERSION_POLICIES, type ConversionPolicy } from "../abi/enums.ts";
import { FLIP_MODES, type FlipMode, type Interpolation, INTERPOLATIONS } from "../abi/enums.ts";
import type { ArrayHandle } from "../handles/array.ts";
import type { Binding } from "../handles/binding.ts";
import type { BufferHandle } from "../handles/buffer.ts";
import type { ImageHandle } from "../handles/image.ts";
import { newStruct, PARAMS } from "../abi/layouts.ts";
import type { StreamHandle } from "../handles/stream.ts";
import type { OptionalSymbol } from "../abi/symbols.ts";

export interface Job<Output extends BufferHandle> {
  readonly stream: StreamHandle;
  readonly backend: Backend;
  readonly input: ImageHandle;
  readonly output: Output;
}

export interface Algorithm<Output extends BufferHandle, Params> {
  available(binding: Binding): boolean;
  submit(job: Job<Output>, params: Params): void;
}

interface Declaration<Params> {
  needs: readonly OptionalSymbol[];
  /** For an algorithm with a parameter struct: whether the library's defaults lie where ours would. */
  confirm?(binding: Binding): boolean;
  call(args: Args, params: Params, stream: StreamHandle, input: ImageHandle): number;
}

type Pointer = Deno.PointerObject;
type Args = readonly [stream: Pointer, backend: bigint, input: Pointer, output: Pointer];

function algorithm<Output extends BufferHandle, Params>(spec: Declaration<Params>): Algorithm<Output, Params> {
  const needs = ["vpiStreamCreate", "vpiStreamSync", "vpiStreamDestroy", ...spec.needs] as const;
  return {
    available: (binding) => needs.every((name) => binding.symbols[name]) && (spec.confirm?.(binding) ?? true),
    submit: ({ stream, backend, input, output }, params) =>
      stream.submit(backend, (to, on) => spec.call([to, on, input.pointer, output.pointer], params, stream, input)),
  };
}

function defaults(binding: Binding, init: "vpiInitConvertImageFormatParams" | "vpiInitFASTCornerDetectorParams") {
  const params = newStruct();
  binding.check(binding.require(init)(params));
  return params;
}

const CONVERT = PARAMS.VPIConvertImageFormatParams;
const FAST = PARAMS.VPIFASTCornerDetectorParams;

export const convertImageFormat = algorithm<ImageHandle, { policy: ConversionPolicy; scale: number; offset: number }>({
  needs: ["vpiInitConvertImageFormatParams", "vpiSubmitConvertImageFormat"],
  confirm: (binding) => defaults(binding, "vpiInitConvertImageFormatParams").getFloat32(CONVERT.scale, true) === 1,
  call(args, { policy, scale, offset }, { binding }) {
    const params = defaults(binding, "vpiInitConvertImageFormatParams");
    params.setInt32(CONVERT.policy, CONVERSION_POLICIES[policy], true);
    params.setFloat32(CONVERT.scale, scale, true);
    params.setFloat32(CONVERT.offset, offset, true);
    return binding.require("vpiSubmitConvertImageFormat")(...args, params);
  },
});

export const rescale = algorithm<ImageHandle, { interpolation: Interpolation; border: Border }>({
  needs: ["vpiSubmitRescale"],
  call: (args, { interpolation, border }, { binding }) =>
    binding.require("vpiSubmitRescale")(...args, INTERPOLATIONS[interpolation], BORDERS[border], 0n),
});

export const imageFlip = algorithm<ImageHandle, { mode: FlipMode }>({
  needs: ["vpiSubmitImageFlip"],
  call: (args, { mode }, { binding }) => binding.require("vpiSubmitImageFlip")(...args, FLIP_MODES[mode]),
});

/** Without a size, VPI derives one from sigma. */
export const gaussianFilter = algorithm<ImageHandle, { size?: number; sigma: number; border: Border }>({
  needs: ["vpiSubmitGaussianFilter"],
  call: (args, { size = 0, sigma, border }, { binding }) =>
    binding.require("vpiSubmitGaussianFilter")(...args, size, size, sigma, sigma, BORDERS[border]),
});

export const boxFilter = algorithm<ImageHandle, { size: number; border: Border }>({
  needs: ["vpiSubmitBoxFilter"],
  call: (args, { size, border }, { binding }) =>
    binding.require("vpiSubmitBoxFilter")(...args, size, size, BORDERS[border]),
});

export const histogram = algorithm<ArrayHandle, { start: number; end: number; bins: number }>({
  needs: ["vpiCreateHistogramEven", "vpiSubmitHistogram", "vpiPayloadDestroy"],
  call([to, backend, input, output], { start, end, bins }, stream, image) {
    const create = stream.binding.require("vpiCreateHistogramEven");
    const { format } = image.describe();
    const payload = stream.createPayload((out) => create(backend, format, start, end, bins, out));
    return stream.binding.require("vpiSubmitHistogram")(to, backend, payload, input, output, 0n);
  },
});

interface FastParams {
  circleRadius: number;
  arcLength: number;
  threshold: number;
  nonMaxSuppression: boolean;
  border: Border;
}

export const fastCornerDetector = algorithm<ArrayHandle, FastParams>({
  needs: ["vpiInitFASTCornerDetectorParams", "vpiSubmitFASTCornerDetector"],
  confirm(binding) {
    const params = defaults(binding, "vpiInitFASTCornerDetectorParams");
    return params.getInt32(FAST.circleRadius, true) === 3 && params.getInt32(FAST.arcLength, true) === 9 &&
      params.getFloat32(FAST.intensityThreshold, true) === 10;
  },
  call(args, { circleRadius, arcLength, threshold, nonMaxSuppression, border }, { binding }) {
    const params = defaults(binding, "vpiInitFASTCornerDetectorParams");
    params.setInt32(FAST.circleRadius, circleRadius, true);
    params.setInt32(FAST.arcLength, arcLength, true);
    params.setFloat32(FAST.intensityThreshold, threshold, true);
    params.setInt8(FAST.nonMaxSuppression, Number(nonMaxSuppression));
    return binding.require("vpiSubmitFASTCornerDetector")(...args, params, BORDERS[border]);
  },
});
