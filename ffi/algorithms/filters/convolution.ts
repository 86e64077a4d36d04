import { type Border, BORDERS } from "../../abi/enums.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

type Weights = readonly number[];

/** Whole, or as the row and the column whose product it is. */
export type Kernel = { readonly rows: readonly Weights[] } | { readonly x: Weights; readonly y: Weights };

export const convolution = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitConvolution: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* const float *kernelData */ "buffer",
      /* int32_t kernelWidth */ "i32", /* int32_t kernelHeight */ "i32", /* VPIBorderExtension */ "i32",
    ),
    vpiSubmitSeparableConvolution: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* const float *kernelXData */ "buffer",
      /* int32_t kernelXSize */ "i32", /* const float *kernelYData */ "buffer", /* int32_t kernelYSize */ "i32",
      /* VPIBorderExtension */ "i32",
    ),
  },
  versions: ["1.0-1.1", "3.2+"],
  call(job, { input, output }: ImageToImage, { kernel, border }: { kernel: Kernel; border: Border }) {
    const images = [input.pointer, output.pointer] as const;
    if ("rows" in kernel) {
      const { rows } = kernel;
      const weights = Float32Array.from(rows.flat());
      job.submit(job.vpi.vpiSubmitConvolution, ...images, weights, rows[0]!.length, rows.length, BORDERS[border]);
    } else {
      const [x, y] = [Float32Array.from(kernel.x), Float32Array.from(kernel.y)];
      job.submit(job.vpi.vpiSubmitSeparableConvolution, ...images, x, x.length, y, y.length, BORDERS[border]);
    }
  },
});
