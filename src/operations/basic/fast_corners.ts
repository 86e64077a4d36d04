import { z } from "@hono/zod-openapi";
import { fastCornerDetector } from "../../../ffi/algorithms/basic/fast_corner_detector.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { ARRAY_OUTPUT, CornerBorder, DETECTED, GREY } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD } from "../known_answer.ts";

const USUAL_CAPACITY = 65_536;

export const FAST_FIELDS = {
  threshold: float(0).optional().describe("How much the arc must differ from the centre. The default is 10."),
  arcLength: integer(1, 16).optional()
    .describe("How many pixels of the circle must differ. The default is just over half: 9 at radius 3."),
  circleRadius: integer(1, 3).optional().describe("The circle has 8, 12 or 16 pixels. The default is 3."),
  nonMaxSuppression: z.boolean().optional().describe("Keeps only the strongest of neighbours. The default is true."),
  border: CornerBorder.optional(),
};

export const FAST_DEFAULTS = { threshold: 10, circleRadius: 3, nonMaxSuppression: true, border: "LIMITED" } as const;

export function arcLengthOf(fields: { circleRadius: number; arcLength?: number | undefined }): number {
  const circle = 4 * (fields.circleRadius + 1);
  const { circleRadius, arcLength = circle / 2 + 1 } = fields;
  if (arcLength <= circle) return arcLength;
  throw invalid("arcLength", `A circle of radius ${circleRadius} has ${circle} pixels, not ${arcLength}`);
}

export const fastCorners = operation({
  name: "fast-corners",
  summary: "Find corners with the FAST detector",
  operands: { input: DETECTED },
  results: ARRAY_OUTPUT,
  fields: {
    ...FAST_FIELDS,
    capacity: integer(1).optional().describe(`Of the output. The default is ${USUAL_CAPACITY}, or one for each pixel.`),
  },
  defaults: FAST_DEFAULTS,
  example: { threshold: 30 },
  backends: { CPU: GREY, CUDA: GREY },
  algorithm: fastCornerDetector,
  plan({ input: { width, height } }, { circleRadius, threshold, nonMaxSuppression, border, ...fields }) {
    const arcLength = arcLengthOf({ circleRadius, ...fields });
    const { capacity = Math.min(width * height, USUAL_CAPACITY) } = fields;
    return {
      results: { output: { type: "KEYPOINT_F32", capacity, minCapacity: fields.capacity ?? 1, truncates: true } },
      params: { circleRadius, arcLength, threshold, nonMaxSuppression, border },
      // A bit for each pixel.
      workingBytes: Math.ceil(width / 64) * 8 * height,
    };
  },
  async check(bench) {
    await bench.run({ input: bench.card(), threshold: 30 });
    const coordinates = new Float32Array(bench.elements());
    bench.expect("The number of corners", coordinates.length / 2, 8, 4);
    for (const value of coordinates) {
      bench.expect("A corner's coordinate", value, value < CARD.height / 2 ? CARD.first : CARD.last, 4);
    }
  },
});
