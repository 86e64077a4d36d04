import { type Border, BORDERS } from "../../abi/enums.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export const boxFilter = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitBoxFilter: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* int32_t kernelWidth */ "i32",
      /* int32_t kernelHeight */ "i32", /* VPIBorderExtension */ "i32",
    ),
  },
  versions: ["1.0+"],
  call(job, { input, output }: ImageToImage, { size, border }: { size: number; border: Border }) {
    job.submit(job.vpi.vpiSubmitBoxFilter, input.pointer, output.pointer, size, size, BORDERS[border]);
  },
});
