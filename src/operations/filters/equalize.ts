import { equalizeHist } from "../../../ffi/algorithms/filters/equalize_hist.ts";
import { IMAGE_OUTPUT } from "../common.ts";
import { operation } from "../declaration.ts";
import { expectPixels } from "../known_answer.ts";
import { suitsShift, unsignedShift } from "../signed.ts";

const FORMATS = ["U8", "U16", "NV12", "NV12_ER"] as const;

export const equalize = operation({
  name: "equalize",
  summary: "Spread an image's brightness over its whole range",
  operands: { input: { kind: "image", about: "The image to read. Of a colour one, only the luma changes." } },
  results: IMAGE_OUTPUT,
  fields: {},
  defaults: {},
  example: {},
  backends: { CPU: FORMATS, CUDA: FORMATS },
  takes: suitsShift,
  algorithm: equalizeHist,
  plan({ input: { source } }) {
    const shift = unsignedShift(source);
    return { results: { output: { scaling: shift?.back } }, params: undefined, scaling: shift?.into };
  },
  async check(bench) {
    // With 128 values in equal shares, each gets two levels.
    await bench.run({ input: bench.image({ width: 128, height: 64 }, (x) => 50 + x) });
    expectPixels(bench, (x) => 2 * x + 1, 1);
  },
});
