import { namesOf } from "../../../ffi/abi/enums.ts";
import { cannyEdgeDetector, GRADIENT_NORMS, GRADIENTS } from "../../../ffi/algorithms/filters/canny_edge_detector.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { DETECTED, GREY, IMAGE_OUTPUT } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD } from "../known_answer.ts";

const FORMATS = [...GREY, "F32"] as const;

const GradientNorm = new Names("norm", namesOf(GRADIENT_NORMS), /^VPI_NORM_/)
  .schema("GradientNorm", "How a gradient's two parts make its magnitude. The default is `L2`.");
const Gradient = new Names("gradient", namesOf(GRADIENTS), /^VPI_GRADIENT_/)
  .schema("Gradient", "How the gradient is found. The default is `SOBEL`.");

export const canny = operation({
  name: "canny",
  summary: "Find edges with Canny's detector",
  operands: { input: DETECTED },
  results: IMAGE_OUTPUT,
  fields: {
    weak: float(0).describe("A gradient of at least this is an edge if it is chained to a strong one."),
    strong: float(0).describe("A gradient above this is an edge. A step of 1 has a gradient of 4 by default."),
    norm: GradientNorm.optional(),
    gradient: Gradient.optional(),
    gradientSize: integer(3, 7).optional().describe("3, 5 or 7. The default is 3."),
    edgeValue: integer(0, 255).optional().describe("The default is 255."),
    nonEdgeValue: integer(0, 255).optional().describe("The default is 0."),
  },
  defaults: { norm: "L2", gradient: "SOBEL", gradientSize: 3, edgeValue: 255, nonEdgeValue: 0 },
  example: { weak: 50, strong: 150 },
  backends: { CPU: FORMATS, CUDA: FORMATS },
  algorithm: cannyEdgeDetector,
  plan({ input: { width, height } }, { weak, strong, norm, gradient, gradientSize, edgeValue, nonEdgeValue }) {
    if (weak > strong) {
      throw invalid("weak", `The weak threshold, ${weak}, must not be above the strong one, ${strong}`);
    }
    if (gradientSize % 2 === 0) throw invalid("gradientSize", `The size must be 3, 5 or 7, not ${gradientSize}`);
    return {
      results: { output: { format: "U8" } },
      params: { weak, strong, norm, gradient, gradientSize, edgeValue, nonEdgeValue },
      // The payload depends only on the size, and has a byte for each pixel and for a frame around them.
      settings: null,
      workingBytes: (width + 3) * (height + 2),
    };
  },
  async check(bench) {
    await bench.run({ input: bench.card(), weak: 40, strong: 80 });
    const { width, at } = bench.pixels();
    const edges = Array.from({ length: width }, (_, x) => x).filter((x) => at(x, CARD.height / 2) === 255);
    bench.expect("The number of edges that a row through the box crosses", edges.length, 3, 1);
    for (const x of edges) bench.expect("An edge's column", x, x < CARD.height / 2 ? CARD.first : CARD.last, 1);
  },
});
