/** Gaussian pyramids, as a part of the algorithms that read them. */
import { BORDERS } from "../../abi/enums.ts";
import { status } from "../../abi/symbols.ts";
import type { ImageHandle } from "../../handles/image.ts";
import { submits } from "../common.ts";
import type { Job, Pointer } from "../job.ts";

/** The only one that VPI's generator takes. */
export const PYRAMID_SCALE = 0.5;

// deno-fmt-ignore
export const PYRAMID_SYMBOLS = {
  vpiPyramidCreate: status(
    /* int32_t width */ "i32", /* int32_t height */ "i32", /* VPIImageFormat fmt */ "u64", /* int32_t numLevels */ "i32",
    /* float scale */ "f32", /* uint64_t flags */ "u64", /* VPIPyramid *pyr */ "buffer",
  ),
  vpiPyramidDestroy: { parameters: [/* VPIPyramid */ "pointer"], result: "void" },
  vpiSubmitGaussianPyramidGenerator: submits(
    /* VPIImage input */ "pointer", /* VPIPyramid output */ "pointer", /* VPIBorderExtension */ "i32",
  ),
} as const;

type PyramidJob = Job<Deno.DynamicLibrary<typeof PYRAMID_SYMBOLS>["symbols"]>;

/** The pyramid that is kept under this name, for images like `image`. */
export function keptPyramid(job: PyramidJob, name: string, image: ImageHandle, levels: number): Pointer {
  return job.handle(name, (out) => {
    const { width, height, format } = image.describe();
    const flags = job.binding.encodeFlags(job.flags);
    return job.vpi.vpiPyramidCreate(width, height, format, levels, PYRAMID_SCALE, flags, out);
  }, job.vpi.vpiPyramidDestroy);
}

export function fillPyramid(job: PyramidJob, pyramid: Pointer, image: ImageHandle): void {
  const border = job.site.backend === "PVA" ? BORDERS.ZERO : BORDERS.CLAMP;
  job.submit(job.vpi.vpiSubmitGaussianPyramidGenerator, image.pointer, pyramid, border);
}
