import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import { convolution, type Kernel } from "../../../ffi/algorithms/filters/convolution.ts";
import { invalid } from "../../base/errors.ts";
import { ImageFormat } from "../../base/names.ts";
import { beyond, Border, checkSize, FILTERED, GREY, IMAGE_OUTPUT, PLANAR_RGB } from "../common.ts";
import { operation, type Setting } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";
import { given } from "../matrices.ts";
import { type Shape, type Size, traitsOf } from "../planning/shapes.ts";
import { checkRectangular, WeightRows, Weights } from "./kernels.ts";

interface Fields {
  readonly kernel?: number[][] | undefined;
  readonly kernelX?: number[] | undefined;
  readonly kernelY?: number[] | undefined;
  readonly format?: ImageFormatName | undefined;
}

const changesFormat = ({ format }: Fields, source: Shape) => format !== undefined && format !== source.format;

function kernelOf(fields: Fields, { backend, source }: Setting & { source: Shape }): Kernel {
  const [rows, x, y] = [given(fields.kernel), given(fields.kernelX), given(fields.kernelY)];
  if (rows && (x || y)) throw invalid("kernel", 'Give "kernel", or "kernelX" and "kernelY", but not both');
  if (rows) {
    checkRectangular(rows);
    return { rows };
  }
  if (!x && !y) throw invalid("kernel", 'Give "kernel", or "kernelX" and "kernelY"');
  if (!x || !y) throw invalid(x ? "kernelY" : "kernelX", "A separable kernel has both axes. [1] leaves one as it is");
  // The separable call cannot write floats, and on PVA it takes only S16.
  const needsWhole = changesFormat(fields, source) || (backend === "PVA" && source.format !== "S16");
  return needsWhole ? { rows: y.map((down) => x.map((across) => down * across)) } : { x, y };
}

function checkOnPva(setting: Setting, size: Size, kernel: Kernel): void {
  const isWhole = "rows" in kernel;
  checkSize(setting, size, isWhole ? { width: 65, height: 33 } : { width: 32, height: 32 }, {
    width: 3264,
    height: 2448,
  });
  const largest = Math.max(...(isWhole ? kernel.rows : [kernel.x, kernel.y]).flat().map(Math.abs));
  if (isWhole ? largest > 1 : largest >= 1) throw beyond(setting, `only weights between -1 and 1, not ${largest}`);
}

export const convolve = operation({
  name: "convolve",
  summary: "Convolve an image with a kernel",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: {
    kernel: WeightRows.optional().describe("Rows of weights. It is flipped, and not normalised."),
    kernelX: Weights.optional().describe("With `kernelY`, in place of `kernel`: the weights across."),
    kernelY: Weights.optional().describe("The weights down."),
    format: ImageFormat.optional().describe("Of a grey input's output, such as `F32` for negative results."),
    border: Border.optional(),
  },
  defaults: { border: "CLAMP" },
  example: { kernel: [[0, -1, 0], [-1, 5, -1], [0, -1, 0]] },
  backends: { CPU: [...GREY, "F32", ...PLANAR_RGB], CUDA: [...GREY, "F32"], PVA: GREY },
  takes(format, fields, where) {
    const kernel = kernelOf(fields, where);
    const { planar, model } = traitsOf(format);
    if ("rows" in kernel) return !planar;
    const sizes = [kernel.x.length, kernel.y.length];
    return planar ? Math.min(...sizes) >= 3 : where.backend !== "CUDA" || model !== "luma" || Math.max(...sizes) <= 3;
  },
  algorithm: convolution,
  plan({ input, input: { source } }, fields, setting) {
    const { format = source.format, border } = fields;
    const params = { kernel: kernelOf(fields, { ...setting, source }), border };
    if (setting.backend === "PVA") checkOnPva(setting, input, params.kernel);
    if (!changesFormat(fields, source)) return { results: { output: {} }, params };
    if ([source.format, format].some((it) => traitsOf(it).channels > 1)) {
      throw invalid(
        "format",
        `Here only grey can be made into other grey, not ${source.format} into ${format}. Use convert`,
      );
    }
    if (setting.backend === "PVA") throw beyond(setting, "only an output of the input's format");
    return { results: { output: { format, working: { format: "F32" } } }, params };
  },
  async check(bench) {
    const input = bench.card();
    const expected = (x: number, y: number) => CARD.at(x + 1, y - 1) / 2 + CARD.at(x, y - 1) / 4;
    await bench.run({ input, kernel: [[0, 0, 0], [0, 0, 0], [0.5, 0.25, 0]] });
    expectPixels(bench, expected, 1);
    await bench.run({ input, kernelX: [0.625, 0.3125, 0], kernelY: [0, 0, 0.8] });
    expectPixels(bench, expected, 2);
  },
});
