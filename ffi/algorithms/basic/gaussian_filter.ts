import { type Border, BORDERS } from "../../abi/enums.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

/** Without a size, VPI derives one from sigma. */
export const gaussianFilter = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitGaussianFilter: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* int32_t kernelSizeX */ "i32",
      /* int32_t kernelSizeY */ "i32", /* float sigmaX */ "f32", /* float sigmaY */ "f32", /* VPIBorderExtension */ "i32",
    ),
  },
  versions: ["1.0+"],
  call(job, { input, output }: ImageToImage, params: { size?: number; sigma: number; border: Border }) {
    const { size = 0, sigma, border } = params;
    job.submit(
      job.vpi.vpiSubmitGaussianFilter,
      input.pointer,
      output.pointer,
      size,
      size,
      sigma,
      sigma,
      BORDERS[border],
    );
  },
});
