import { rescale as algorithm } from "../../../ffi/algorithms/basic/rescale.ts";
import { integer } from "../../base/fields.ts";
import { beyond, Border, checkSize, FILTERED, GREY, IMAGE_OUTPUT, INTERLEAVED_RGB } from "../common.ts";
import { Interpolation, PLANAR_RGB, SEMIPLANAR, variantsOf } from "../common.ts";
import { operation } from "../declaration.ts";
import { expectPixels } from "../known_answer.ts";
import { fitsGrid } from "../planning/shapes.ts";

const FORMATS = [...GREY, "F32", ...INTERLEAVED_RGB, ...PLANAR_RGB, ...SEMIPLANAR] as const;
const VIC_SIZES = [{ width: 16, height: 16 }, { width: 16_384, height: 16_384 }] as const;
const VIC_FACTOR = 16;

export const rescale = operation({
  name: "rescale",
  summary: "Resize an image",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: {
    width: integer(1).describe("Of the output."),
    height: integer(1).describe("Of the output."),
    interpolation: Interpolation.optional(),
    border: Border.optional(),
  },
  defaults: { interpolation: "LINEAR", border: "CLAMP" },
  example: { width: 320, height: 240 },
  backends: {
    CPU: FORMATS,
    CUDA: FORMATS,
    VIC: variantsOf("Y8", "Y16", "NV12", "NV24", "UYVY", "YUYV", "RGBA8", "BGRA8"),
  },
  // Padding either image to a chroma grid would change the scale.
  takes: (format, size, { source }) => format === source.format || (fitsGrid(size, format) && fitsGrid(source, format)),
  algorithm,
  plan({ input }, { width, height, interpolation, border }, setting) {
    if (setting.backend === "VIC") {
      for (const size of [input, { width, height }]) checkSize(setting, size, ...VIC_SIZES);
      if ([width / input.width, height / input.height].some((it) => it > VIC_FACTOR || it < 1 / VIC_FACTOR)) {
        throw beyond(setting, `factors from 1/${VIC_FACTOR} to ${VIC_FACTOR}`);
      }
      if (interpolation !== "LINEAR" || border !== "CLAMP") throw beyond(setting, "only LINEAR, with the border CLAMP");
    }
    return { results: { output: { width, height } }, params: { interpolation, border } };
  },
  async check(bench) {
    await bench.run({ input: bench.image({ width: 128, height: 64 }, (x, y) => x + 2 * y), width: 64, height: 32 });
    expectPixels(bench, (x, y) => 2 * x + 4 * y + 1.5, 2);
  },
});
