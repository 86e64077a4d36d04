/** The median, erosion and dilation, which each pick a pixel under a mask. */
import { type Border, BORDERS } from "../../abi/enums.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export interface MaskParams {
  /** Rows of 0 and 1. */
  readonly mask: readonly (readonly number[])[];
  readonly border: Border;
}

function argumentsOf({ mask, border }: MaskParams) {
  const cells = mask.flat();
  // A whole box is NULL, for which a library may have a quicker way.
  const data = cells.includes(0) ? Int8Array.from(cells) : null;
  return { data, width: mask[0]!.length, height: mask.length, border: BORDERS[border] };
}

const versions = ["3.0+"] as const;

export const medianFilter = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitMedianFilter: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* int32_t kernelWidth */ "i32",
      /* int32_t kernelHeight */ "i32", /* const int8_t *kernelData */ "buffer", /* VPIBorderExtension */ "i32",
    ),
  },
  versions,
  call(job, { input, output }: ImageToImage, params: MaskParams) {
    const { data, width, height, border } = argumentsOf(params);
    job.submit(job.vpi.vpiSubmitMedianFilter, input.pointer, output.pointer, width, height, data, border);
  },
});

function morphology(name: "vpiSubmitErode" | "vpiSubmitDilate") {
  // deno-fmt-ignore
  const symbol = submits(
    /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* const int8_t *kernelData */ "buffer",
    /* int32_t kernelWidth */ "i32", /* int32_t kernelHeight */ "i32", /* VPIBorderExtension */ "i32",
  );
  return algorithm({
    symbols: { submit: { ...symbol, name } },
    versions,
    call(job, { input, output }: ImageToImage, params: MaskParams) {
      const { data, width, height, border } = argumentsOf(params);
      job.submit(job.vpi.submit, input.pointer, output.pointer, data, width, height, border);
    },
  });
}

export const erosion = morphology("vpiSubmitErode");
export const dilation = morphology("vpiSubmitDilate");
