import { bilateralFilter } from "../../../ffi/algorithms/filters/bilateral_filter.ts";
import { float } from "../../base/fields.ts";
import { Border, checkOdd, FILTERED, GREY, IMAGE_OUTPUT, KernelSize, variantsOf } from "../common.ts";
import { operation } from "../declaration.ts";
import { expectPixels } from "../known_answer.ts";

const FORMATS = [...GREY, "F32"] as const;

export const bilateral = operation({
  name: "bilateral",
  summary: "Blur an image but keep its edges",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: {
    size: KernelSize.describe("The kernel's width and height: odd."),
    sigmaRange: float(1e-30).describe(
      "How different a neighbour's value may be and still count, as a standard deviation.",
    ),
    sigmaSpace: float(0.001).describe("The same for its distance, in pixels."),
    border: Border.optional(),
  },
  defaults: { border: "CLAMP" },
  example: { size: 5, sigmaRange: 30, sigmaSpace: 1.7 },
  backends: { CPU: FORMATS, CUDA: [...FORMATS, ...variantsOf("NV12")] },
  // Other colour is filtered without losing any of its chroma.
  takes: (format, _, { source }) => !format.startsWith("NV12") || source.format.startsWith("NV12"),
  algorithm: bilateralFilter,
  plan(_, { size, sigmaRange, sigmaSpace, border }) {
    checkOdd(size);
    return { results: { output: {} }, params: { size, sigmaRange, sigmaSpace, border } };
  },
  async check(bench) {
    // Stripes that are blurred away, on both sides of a step that stays.
    const level = (x: number) => x < 64 ? 40 : 200;
    const input = bench.image({ width: 128, height: 64 }, (x, y) => level(x) + (y % 2 ? 4 : -4));
    await bench.run({ input, size: 5, sigmaRange: 25, sigmaSpace: 1.5 });
    expectPixels(bench, level, 2);
  },
});
