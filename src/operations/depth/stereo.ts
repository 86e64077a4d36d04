import { z } from "@hono/zod-openapi";
import { namesOf } from "../../../ffi/abi/enums.ts";
import { CONFIDENCE_TYPES, stereoDisparity } from "../../../ffi/algorithms/depth/stereo_disparity.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { SEMIPLANAR } from "../common.ts";
import { operation } from "../declaration.ts";
import type { Size } from "../planning/shapes.ts";

const ONE_PIXEL = 32;

const ConfidenceType = new Names("confidence type", namesOf(CONFIDENCE_TYPES), /^VPI_STEREO_CONFIDENCE_/).schema(
  "ConfidenceType",
  "What a disagreement between the two images' disparities is measured against: `maxDisparity` (`ABSOLUTE`, the " +
    "default), or the pixel's own disparity (`RELATIVE`).",
);

/** Two maps of words, and for each of up to four threads the costs, sums and paths of a stripe of 64 rows. */
export function stereoBytes({ width, height }: Size, maxDisparity: number): number {
  const disparities = Math.ceil(maxDisparity / 32) * 32;
  const costsAndSums = (3 * Math.min(height, 64) + 1) * width * disparities;
  const pathsAndRows = (width + 64) * (3 * disparities + 224);
  return 4 * width * height + Math.min(Math.ceil(height / 64), 4) * (costsAndSums + pathsAndRows);
}

export const stereo = operation({
  name: "stereo",
  summary: "Find the disparities of a rectified stereo pair",
  operands: {
    input: { kind: "image", about: "The left image. Of a colour one, its grey.", reads: "grey", fitted: true },
    right: { kind: "image", about: "The right image, of the same size.", reads: "grey", like: "input" },
  },
  results: {
    output: { kind: "image", about: "`S16`: each left pixel's disparity times 32, or 32767 where it is invalid." },
    confidence: { kind: "image", about: "`U16`: from 0 to 65535 for each pixel.", optional: true },
  },
  fields: {
    maxDisparity: integer(1, 256).optional().describe("The search ends just below this. The default is 64."),
    minDisparity: integer(0, 255).optional().describe("Where the search starts. The default is 0."),
    confidenceThreshold: integer(0, 65_535).optional()
      .describe("A pixel with less confidence is invalid. The default is 32767."),
    confidenceType: ConfidenceType.optional(),
    p1: integer(1, 255).optional().describe("The penalty for a step of one between neighbours. The default is 3."),
    p2: integer(1, 255).optional().describe("The penalty for a larger step, at least `p1`. The default is 48."),
    uniqueness: float(0, 1).optional()
      .describe(
        "A pixel is invalid unless its best cost is below this part of the next best. By default, no such test.",
      ),
    includeDiagonals: z.boolean().optional().describe("Smooths along eight paths, not four. The default is true."),
  },
  defaults: {
    ...{ maxDisparity: 64, minDisparity: 0, confidenceThreshold: 32_767, confidenceType: "ABSOLUTE" },
    ...{ p1: 3, p2: 48, includeDiagonals: true },
  },
  example: { right: "right", maxDisparity: 64 },
  backends: { CUDA: ["U8", "U16", "Y8", "Y8_ER", "Y16", "Y16_ER", ...SEMIPLANAR] },
  algorithm: stereoDisparity,
  plan({ input }, { maxDisparity, minDisparity, p1, p2, includeDiagonals, ...fields }) {
    if (minDisparity >= maxDisparity) {
      throw invalid("minDisparity", `minDisparity, ${minDisparity}, must be below maxDisparity, ${maxDisparity}`);
    }
    if (p1 > p2) throw invalid("p1", `p1, ${p1}, must not be above p2, ${p2}`);
    const { confidenceThreshold, confidenceType, uniqueness = -1 } = fields;
    const settings = { maxDisparity, includeDiagonals };
    return {
      results: { output: { format: "S16" }, confidence: { format: "U16" } },
      params: { ...settings, minDisparity, p1, p2, confidenceThreshold, confidenceType, uniqueness },
      settings,
      workingBytes: stereoBytes(input, maxDisparity),
    };
  },
  async check(bench) {
    const [size, far, near] = [{ width: 256, height: 128 }, 5, 20];
    const speckles = (x: number, y: number) => Math.imul((x + 1) * (x + 77 * y + 13) + y, 0x9e3779b1) >>> 24;
    const right = bench.image(size, (x, y) => speckles(x + (y < size.height / 2 ? far : near), y));
    await bench.run({ input: bench.image(size, speckles), right });
    const { at } = bench.pixels();
    for (const x of [96, 160, 224]) {
      bench.expect("The disparity of the far half", at(x, 32) / ONE_PIXEL, far, 0.5);
      bench.expect("The disparity of the near half", at(x, 96) / ONE_PIXEL, near, 0.5);
    }
  },
});
