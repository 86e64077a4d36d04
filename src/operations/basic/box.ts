import { boxFilter } from "../../../ffi/algorithms/algorithm.ts";
import { Border, checkKernel, FILTER_FORMATS, KernelSize } from "../common.ts";
import { imageOperation } from "../engine/operation.ts";

export const box = imageOperation({
  name: "box",
  summary: "Blur an image with the mean of a square",
  fields: { size: KernelSize.describe("The square's width and height: odd."), border: Border.optional() },
  defaults: { border: "CLAMP" },
  example: { size: 3 },
  cpuFormats: FILTER_FORMATS,
  algorithm: boxFilter,
  plan(input, fields, setting) {
    checkKernel(fields.size, input, setting);
    return { output: input, params: fields };
  },
});
