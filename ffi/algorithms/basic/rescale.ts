import { type Border, BORDERS, type Interpolation, INTERPOLATIONS } from "../../abi/enums.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export const rescale = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitRescale: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* VPIInterpolationType */ "i32",
      /* VPIBorderExtension */ "i32", /* uint64_t flags */ "u64",
    ),
  },
  versions: ["1.0+"],
  call(job, { input, output }: ImageToImage, params: { interpolation: Interpolation; border: Border }) {
    const [interpolation, border] = [INTERPOLATIONS[params.interpolation], BORDERS[params.border]];
    job.submit(job.vpi.vpiSubmitRescale, input.pointer, output.pointer, interpolation, border, 0n);
  },
});
