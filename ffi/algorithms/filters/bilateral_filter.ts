import { type Border, BORDERS } from "../../abi/enums.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

interface Params {
  readonly size: number;
  readonly sigmaRange: number;
  readonly sigmaSpace: number;
  readonly border: Border;
}

export const bilateralFilter = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitBilateralFilter: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* int32_t kernelSize */ "i32",
      /* float sigmaRange */ "f32", /* float sigmaSpace */ "f32", /* VPIBorderExtension */ "i32",
    ),
  },
  versions: ["1.0-1.1", "3.2+"],
  call(job, { input, output }: ImageToImage, { size, sigmaRange, sigmaSpace, border }: Params) {
    const submit = job.vpi.vpiSubmitBilateralFilter;
    job.submit(submit, input.pointer, output.pointer, size, sigmaRange, sigmaSpace, BORDERS[border]);
  },
});
