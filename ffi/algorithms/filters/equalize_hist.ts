import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export const equalizeHist = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiCreateEqualizeHist: status(/* uint64_t backend */ "u64", /* VPIImageFormat */ "u64", /* VPIPayload * */ "buffer"),
    vpiSubmitEqualizeHist: submits(/* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* VPIImage output */ "pointer"),
  },
  versions: ["1.1-1.2", "3.0+"],
  call(job, { input, output }: ImageToImage) {
    const payload = job.payload((out) => job.vpi.vpiCreateEqualizeHist(job.backend, input.describe().format, out));
    job.submit(job.vpi.vpiSubmitEqualizeHist, payload, input.pointer, output.pointer);
  },
});
