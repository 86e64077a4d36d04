import { z } from "@hono/zod-openapi";
import { namesOf } from "../../../ffi/abi/enums.ts";
import { CORNER_SCORES, orbFeatureDetector } from "../../../ffi/algorithms/features/orb_feature_detector.ts";
import { integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { arcLengthOf, FAST_DEFAULTS, FAST_FIELDS } from "../basic/fast_corners.ts";
import { DETECTED, GREY } from "../common.ts";
import { operation } from "../declaration.ts";
import { Levels, levelsFor, pyramidBytes } from "./pyramid.ts";
import { scene } from "./scene.ts";

const CornerScore = new Names("score", namesOf(CORNER_SCORES), /^VPI_CORNER_SCORE_/).schema(
  "CornerScore",
  "Which of FAST's corners are kept: the best by Harris's response, which is the default, or with `FAST` the first.",
);

/** A smaller level has no room for a descriptor. */
const LEAST_SIDE = 40;
const [BYTES_PER_CANDIDATE, BYTES_PER_FEATURE] = [8, 48];

export const orb = operation({
  name: "orb",
  summary: "Find and describe features that can be matched between pictures",
  operands: { input: DETECTED },
  results: {
    output: {
      kind: "array",
      about: "The keypoints. Each is in pixels of its own level: multiply by 2 to the `octave`.",
    },
    descriptors: { kind: "array", about: "A `BRIEF_DESCRIPTOR` for each keypoint.", optional: true },
  },
  fields: {
    maxFeatures: integer(1, 65_536).optional().describe("In all. Each level gets an equal share. The default is 1000."),
    levels: Levels,
    ...FAST_FIELDS,
    score: CornerScore.optional(),
    oriented: z.boolean().optional()
      .describe(
        "Descriptors turn with their keypoints. False suits pictures that are not rotated. The default is true.",
      ),
  },
  defaults: { ...FAST_DEFAULTS, maxFeatures: 1000, levels: 4, score: "HARRIS", oriented: true },
  example: { descriptors: "descriptors", maxFeatures: 500 },
  backends: { CPU: GREY, CUDA: GREY },
  algorithm: orbFeatureDetector,
  plan({ input }, fields) {
    const { maxFeatures, circleRadius, threshold, nonMaxSuppression, border, score, oriented } = fields;
    const levels = levelsFor(input, fields.levels, LEAST_SIDE);
    // Corners beyond the payload's capacity are never ranked. Even in pure noise, only one pixel in nine is a maximum.
    const pixels = input.width * input.height;
    const candidates = Math.max(Math.ceil(nonMaxSuppression ? pixels / 8 : pixels), maxFeatures);
    const fast = { circleRadius, arcLength: arcLengthOf(fields), threshold, nonMaxSuppression };
    return {
      results: {
        output: { type: "PYRAMIDAL_KEYPOINT_F32", capacity: maxFeatures },
        descriptors: { type: "BRIEF_DESCRIPTOR", capacity: maxFeatures },
      },
      params: { ...fast, maxFeatures, levels, candidates, score, oriented, border },
      settings: { levels, candidates },
      // FAST marks a bit for each pixel.
      workingBytes: pyramidBytes(input, levels) + Math.ceil(input.width / 64) * 8 * input.height +
        candidates * BYTES_PER_CANDIDATE + maxFeatures * BYTES_PER_FEATURE,
    };
  },
  async check(bench) {
    const find = async (dx: number, dy: number) => {
      await bench.run({ input: scene(bench, dx, dy), descriptors: "descriptors", levels: 1, maxFeatures: 60 });
      const [points, descriptors] = [new Float32Array(bench.elements()), new Uint8Array(bench.elements("descriptors"))];
      return Array.from(
        { length: points.length / 4 },
        (_, at) =>
          `${Math.round(points[4 * at]! - dx)} ${Math.round(points[4 * at + 1]! - dy)} ${
            descriptors.subarray(32 * at, 32 * at + 32)
          }`,
      );
    };
    const [still, moved] = [new Set(await find(0, 0)), new Set(await find(4, 2))];
    bench.expect("The number of features that moved with the picture", still.intersection(moved).size, 45, 15);
  },
});
