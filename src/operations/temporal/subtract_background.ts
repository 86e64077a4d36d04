import { z } from "@hono/zod-openapi";
import { backgroundSubtractor } from "../../../ffi/algorithms/temporal/background_subtractor.ts";
import { float, integer } from "../../base/fields.ts";
import { operation } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";
import { traitsOf } from "../planning/shapes.ts";

const FORMATS = ["U8", "U16", "NV12", "NV12_ER", "RGB8", "RGBA8"] as const;
/** Four Gaussians a pixel, each with a weight, a variance and a mean for each channel. */
const [GREY_BYTES, COLOUR_BYTES] = [49, 81];

export const subtractBackground = operation({
  name: "subtract-background",
  summary: "Mark what moves before a fixed camera",
  // A scale that followed each frame's values would change under the model.
  operands: { input: { kind: "image", about: "The next frame.", fitted: false } },
  results: {
    output: { kind: "image", about: "The `U8` mask: 0 for background, 255 for foreground. The model stays with it." },
    background: { kind: "image", about: "The scene without what moves, in the input's format.", optional: true },
  },
  fields: {
    learningRate: float(0, 1).optional()
      .describe("The frame's share in the model. 0 freezes it, and 1 starts it anew. The default is 0.001."),
    threshold: float(0).optional()
      .describe(
        "The squared distance from the model, in variances, from which a pixel is foreground. The default is 16.",
      ),
    detectShadow: z.boolean().optional().describe("Tells darkened background from foreground. The default is true."),
    shadowValue: integer(0, 255).optional().describe("What a shadow is in the mask. The default is 127."),
  },
  defaults: { learningRate: 0.001, threshold: 16, detectShadow: true, shadowValue: 127 },
  example: { learningRate: 0.01 },
  backends: { CPU: FORMATS, CUDA: FORMATS },
  algorithm: backgroundSubtractor,
  plan({ input: { width, height, format } }, { learningRate, threshold, detectShadow, shadowValue }) {
    const working = { width, height };
    return {
      results: { output: { format: "U8", working }, background: { working } },
      params: { learningRate, threshold, detectShadow, shadowValue },
      settings: null,
      workingBytes: Math.ceil(width / 8) * 8 * height * (traitsOf(format).channels > 1 ? COLOUR_BYTES : GREY_BYTES),
    };
  },
  async check(bench) {
    const empty = bench.image(CARD, () => CARD.dark);
    for (const learningRate of [1, 0.5, 0.1]) await bench.run({ input: empty, learningRate });
    await bench.run({ input: bench.card() });
    expectPixels(bench, (x, y) => CARD.at(x, y) > CARD.dark ? 255 : 0);
  },
});
