import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import type { ImageHandle } from "../../handles/image.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export interface BackgroundParams {
  readonly threshold: number;
  readonly detectShadow: boolean;
  readonly shadowValue: number;
  readonly learningRate: number;
}

const PARAMS = { varThreshold: 0, detectShadow: 4, shadowPixelValue: 5, learningRate: 8 };

export const backgroundSubtractor = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitBackgroundSubtractorParams: status(/* VPIBackgroundSubtractorParams *params */ "buffer"),
    vpiCreateBackgroundSubtractor: status(
      /* uint64_t backends */ "u64", /* int32_t width */ "i32", /* int32_t height */ "i32", /* VPIImageFormat */ "u64",
      /* VPIPayload *payload */ "buffer",
    ),
    vpiSubmitBackgroundSubtractor: submits(
      /* VPIPayload */ "pointer", /* VPIImage inFrame */ "pointer", /* VPIImage outFGMask */ "pointer",
      /* VPIImage outBGImage */ "pointer", /* const VPIBackgroundSubtractorParams * */ "buffer",
    ),
  },
  structs: { VPIBackgroundSubtractorParams: PARAMS },
  versions: ["1.1-1.2", "3.0+"],
  // The struct's layout is recorded only for 3.2, so its defaults must lie where ours would.
  confirm(vpi) {
    const params = newStruct();
    return vpi.vpiInitBackgroundSubtractorParams(params) === 0 && params.getFloat32(PARAMS.varThreshold, true) === 16 &&
      params.getUint8(PARAMS.shadowPixelValue) === 127 &&
      params.getFloat32(PARAMS.learningRate, true) === Math.fround(0.001);
  },
  call(
    job,
    { input, output, background }: ImageToImage & { background: ImageHandle | undefined },
    params: BackgroundParams,
  ) {
    const { width, height, format } = input.describe();
    const payload = job.payload((out) =>
      job.vpi.vpiCreateBackgroundSubtractor(job.backend, width, height, format, out)
    );
    const struct = job.defaults(job.vpi.vpiInitBackgroundSubtractorParams);
    struct.setFloat32(PARAMS.varThreshold, params.threshold, true);
    struct.setUint8(PARAMS.detectShadow, Number(params.detectShadow));
    struct.setUint8(PARAMS.shadowPixelValue, params.shadowValue);
    struct.setFloat32(PARAMS.learningRate, params.learningRate, true);
    job.submit(
      job.vpi.vpiSubmitBackgroundSubtractor,
      payload,
      input.pointer,
      output.pointer,
      background?.pointer ?? null,
      struct,
    );
  },
});
