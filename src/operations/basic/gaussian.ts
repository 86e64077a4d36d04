import { gaussianFilter } from "../../../ffi/algorithms/algorithm.ts";
import { invalid } from "../../base/errors.ts";
import { float } from "../../base/fields.ts";
import { Border, checkKernel, FILTER_FORMATS, KernelSize } from "../common.ts";
import { imageOperation } from "../engine/operation.ts";

export const gaussian = imageOperation({
  name: "gaussian",
  summary: "Blur an image with a Gaussian kernel",
  fields: {
    sigma: float(0.001).describe("The standard deviation, in pixels. Above 2 it needs a `size`."),
    size: KernelSize.optional().describe("The kernel's width and height: odd. By default it follows from `sigma`."),
    border: Border.optional(),
  },
  defaults: { border: "CLAMP" },
  example: { sigma: 1.5 },
  cpuFormats: FILTER_FORMATS,
  algorithm: gaussianFilter,
  plan(input, fields, setting) {
    if (fields.size !== undefined) checkKernel(fields.size, input, setting);
    else if (fields.sigma > 2) {
      throw invalid(
        "sigma",
        `A sigma of ${fields.sigma} needs more than VPI's largest kernel. Add "size": 11 to cut it off`,
      );
    }
    return { output: input, params: fields };
  },
});
