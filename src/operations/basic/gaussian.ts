import { gaussianFilter } from "../../../ffi/algorithms/basic/gaussian_filter.ts";
import { invalid } from "../../base/errors.ts";
import { float } from "../../base/fields.ts";
import { Border, FILTERED, GREY, IMAGE_OUTPUT, KernelSize } from "../common.ts";
import { operation } from "../declaration.ts";
import { BLUR_BACKENDS, checkBlur, expectBlurred, takesKernel } from "./blur.ts";

export const gaussian = operation({
  name: "gaussian",
  summary: "Blur an image with a Gaussian kernel",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: {
    sigma: float(0.001).describe("The standard deviation, in pixels. Above 2 it needs a `size`."),
    size: KernelSize.optional().describe("The kernel's width and height: odd. By default it follows from `sigma`."),
    border: Border.optional(),
  },
  defaults: { border: "CLAMP" },
  example: { sigma: 1.5 },
  backends: { ...BLUR_BACKENDS, PVA: GREY },
  takes: takesKernel,
  algorithm: gaussianFilter,
  plan({ input }, { sigma, size, border }, setting) {
    checkBlur(input, size, setting, { width: 64, height: 32 });
    if (size === undefined && sigma > 2) {
      throw invalid("sigma", `A sigma of ${sigma} needs more than VPI's largest kernel. Add "size": 11 to cut it off`);
    }
    return { results: { output: {} }, params: { sigma, size, border } };
  },
  async check(bench) {
    await bench.run({ input: bench.card(), sigma: 1, size: 3 });
    expectBlurred(bench, Math.exp(-0.5), 1);
  },
});
