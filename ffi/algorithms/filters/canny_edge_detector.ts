import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export const GRADIENT_NORMS = { L1: 0, L2: 1 } as const;
export const GRADIENTS = { SOBEL: 0, BLUR_PREWITT: 1 } as const;
const PARAMS = { normType: 0, gradMethod: 4, gradientSize: 8 };

interface Params {
  readonly weak: number;
  readonly strong: number;
  readonly edgeValue: number;
  readonly nonEdgeValue: number;
  readonly norm: keyof typeof GRADIENT_NORMS;
  readonly gradient: keyof typeof GRADIENTS;
  readonly gradientSize: number;
}

export const cannyEdgeDetector = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitCannyEdgeDetectorParams: status(/* VPICannyEdgeDetectorParams *params */ "buffer"),
    vpiCreateCannyEdgeDetector: status(
      /* uint64_t backends */ "u64", /* int32_t imageWidth */ "i32", /* int32_t imageHeight */ "i32", /* VPIPayload * */ "buffer",
    ),
    vpiSubmitCannyEdgeDetector: submits(
      /* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* VPIImage output */ "pointer",
      /* float thresholdStrong */ "f32", /* float thresholdWeak */ "f32", /* float edgeValue */ "f32",
      /* float nonEdgeValue */ "f32", /* const VPICannyEdgeDetectorParams * */ "buffer",
    ),
  },
  structs: { VPICannyEdgeDetectorParams: PARAMS },
  enums: { "NORM_*": GRADIENT_NORMS, "GRADIENT_*": GRADIENTS },
  versions: ["3.0-3.2"],
  call(job, { input, output }: ImageToImage, params: Params) {
    const payload = job.payload((out) => {
      const { width, height } = input.describe();
      return job.vpi.vpiCreateCannyEdgeDetector(job.backend, width, height, out);
    });
    const struct = job.defaults(job.vpi.vpiInitCannyEdgeDetectorParams);
    struct.setInt32(PARAMS.normType, GRADIENT_NORMS[params.norm], true);
    struct.setInt32(PARAMS.gradMethod, GRADIENTS[params.gradient], true);
    struct.setInt32(PARAMS.gradientSize, params.gradientSize, true);
    const values = [params.strong, params.weak, params.edgeValue, params.nonEdgeValue] as const;
    job.submit(job.vpi.vpiSubmitCannyEdgeDetector, payload, input.pointer, output.pointer, ...values, struct);
  },
});
