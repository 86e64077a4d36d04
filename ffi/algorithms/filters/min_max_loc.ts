import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";

export const minMaxLoc = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiCreateMinMaxLoc: status(
      /* uint64_t backends */ "u64", /* int32_t imageWidth */ "i32", /* int32_t imageHeight */ "i32",
      /* VPIImageFormat */ "u64", /* VPIPayload * */ "buffer",
    ),
    vpiSubmitMinMaxLoc: submits(
      /* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* VPIArray minCoords */ "pointer", /* VPIArray maxCoords */ "pointer",
    ),
  },
  versions: ["3.0+"],
  call(job, { input, output }: ImageToArray, find: "MIN" | "MAX") {
    const payload = job.payload((out) => {
      const { width, height, format } = input.describe();
      return job.vpi.vpiCreateMinMaxLoc(job.backend, width, height, format, out);
    });
    const [minima, maxima] = find === "MIN" ? [output.pointer, null] : [null, output.pointer];
    job.submit(job.vpi.vpiSubmitMinMaxLoc, payload, input.pointer, minima, maxima);
  },
});
