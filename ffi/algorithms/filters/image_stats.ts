import type { ImageHandle } from "../../handles/image.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";

/** From `MEAN` on, each includes those before it. */
export const STATISTICS = { PIXEL_COUNT: 0x1, SUM: 0x2, MEAN: 0x7, VARIANCE: 0xf, COVARIANCE: 0x1f } as const;

type Handles = ImageToArray & { readonly mask: ImageHandle | undefined };

export const imageStats = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitImageStats: submits(
      /* VPIImage input */ "pointer", /* VPIArray statistics */ "pointer", /* VPIImage mask */ "pointer", /* uint32_t flags */ "u32",
    ),
  },
  enums: { "STAT_*": STATISTICS },
  versions: ["3.0-3.2"],
  call(job, { input, output, mask }: Handles, wanted: keyof typeof STATISTICS) {
    job.submit(job.vpi.vpiSubmitImageStats, input.pointer, output.pointer, mask?.pointer ?? null, STATISTICS[wanted]);
  },
});
