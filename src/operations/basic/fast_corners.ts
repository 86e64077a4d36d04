import { z } from "@hono/zod-openapi";
import { BORDERS, namesOf } from "../../../ffi/abi/enums.ts";
import { fastCornerDetector } from "../../../ffi/algorithms/algorithm.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { GREY } from "../common.ts";
import { arrayOperation } from "../engine/operation.ts";

const USUAL_CAPACITY = 65_536;

export const fastCorners = arrayOperation({
  name: "fast-corners",
  summary: "Find corners with the FAST detector",
  fields: {
    threshold: float(0).optional().describe("How much the arc must differ from the centre. The default is 10."),
    arcLength: integer(1, 16).optional()
      .describe("How many pixels of the circle must differ. The default is just over half: 9 at radius 3."),
    circleRadius: integer(1, 3).optional().describe("The circle has 8, 12 or 16 pixels. The default is 3."),
    nonMaxSuppression: z.boolean().optional().describe("Keeps only the strongest of neighbours. The default is true."),
    border: new Names("border", namesOf(BORDERS), /^VPI_BORDER_/)
      .schema("CornerBorder", "What lies outside the image. The default, `LIMITED`, skips pixels near the edge.")
      .optional(),
    capacity: integer(1).optional().describe(`Of the output. The default is ${USUAL_CAPACITY}, or one for each pixel.`),
  },
  defaults: { threshold: 10, circleRadius: 3, nonMaxSuppression: true, border: "LIMITED" },
  example: { threshold: 30 },
  cpuFormats: GREY,
  algorithm: fastCornerDetector,
  plan({ width, height }, fields) {
    const circle = 4 * (fields.circleRadius + 1);
    const { arcLength = circle / 2 + 1, capacity } = fields;
    if (arcLength > circle) {
      throw invalid("arcLength", `A circle of radius ${fields.circleRadius} has ${circle} pixels, not ${arcLength}`);
    }
    const usual = Math.min(width * height, USUAL_CAPACITY);
    return {
      output: { type: "KEYPOINT_F32", capacity: capacity ?? usual, minCapacity: capacity ?? 1 },
      params: { ...fields, arcLength },
    };
  },
});
