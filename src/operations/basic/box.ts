import { boxFilter } from "../../../ffi/algorithms/basic/box_filter.ts";
import { Border, FILTERED, IMAGE_OUTPUT, INTEGERS, KernelSize } from "../common.ts";
import { operation } from "../declaration.ts";
import { BLUR_BACKENDS, checkBlur, expectBlurred, takesKernel } from "./blur.ts";

export const box = operation({
  name: "box",
  summary: "Blur an image with the mean of a square",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: { size: KernelSize.describe("The square's width and height: odd."), border: Border.optional() },
  defaults: { border: "CLAMP" },
  example: { size: 3 },
  backends: { ...BLUR_BACKENDS, PVA: INTEGERS },
  takes: takesKernel,
  algorithm: boxFilter,
  plan({ input }, { size, border }, setting) {
    checkBlur(input, size, setting, { width: 65, height: 33 });
    return { results: { output: {} }, params: { size, border } };
  },
  async check(bench) {
    await bench.run({ input: bench.card(), size: 3 });
    expectBlurred(bench, 1, 1);
  },
});
