import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";

export const histogram = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiCreateHistogramEven: status(
      /* uint64_t backends */ "u64", /* VPIImageFormat fmt */ "u64", /* float start */ "f32", /* float end */ "f32",
      /* int32_t numBins */ "i32", /* VPIPayload *payload */ "buffer",
    ),
    vpiSubmitHistogram: submits(
      /* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* VPIArray output */ "pointer", /* uint64_t flags */ "u64",
    ),
  },
  versions: ["1.1+"],
  call(job, { input, output }: ImageToArray, { start, end, bins }: { start: number; end: number; bins: number }) {
    const payload = job.payload((out) =>
      job.vpi.vpiCreateHistogramEven(job.backend, input.describe().format, start, end, bins, out)
    );
    job.submit(job.vpi.vpiSubmitHistogram, payload, input.pointer, output.pointer, 0n);
  },
});
