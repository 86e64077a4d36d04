import { namesOf } from "../../../ffi/abi/enums.ts";
import { MOST_POINTS } from "../../../ffi/algorithms/features/elements.ts";
import {
  CONVINCING_INLIERS,
  ESTIMATION_METHODS,
  transformEstimator,
} from "../../../ffi/algorithms/features/transform_estimator.ts";
import { float, integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { operation } from "../declaration.ts";
import { BOUND_FIELDS, constraintsOf, TransformModel } from "./transform_model.ts";

const EstimationMethod = new Names("method", namesOf(ESTIMATION_METHODS), /^VPI_XFORM_ESTIM_METHOD_/).schema(
  "EstimationMethod",
  "`RANSAC`, the default, leaves out the pairs that disagree. `REGULAR` is least squares over all.",
);

const KEYPOINTS = { kind: "array", types: ["KEYPOINT_F32", "PYRAMIDAL_KEYPOINT_F32"] } as const;
/** Its two points, its index, and the payload's share. */
const BYTES_PER_PAIR = 16 + 16 + 4 + 48;

export const estimateTransform = operation({
  name: "estimate-transform",
  summary: "Find the transform that takes points to their partners",
  operands: {
    input: { ...KEYPOINTS, about: "The points that the transform starts from." },
    target: { ...KEYPOINTS, about: "Where it takes them: in the same order, unless there are `matches`." },
    matches: {
      kind: "array",
      types: ["MATCHES"],
      about: "For each of `input`, its index in `target`. Those with -1 are left out.",
      optional: true,
    },
    status: {
      kind: "array",
      types: ["U8"],
      about: "From `optical-flow`: points that are not 0 here are left out.",
      optional: true,
    },
  },
  results: {
    output: { kind: "array", about: "One `HOMOGRAPHY_TRANSFORM_2D`, from `input` to `target`." },
    inliers: { kind: "array", about: "The `U32` indices in `input` of the points that agree with it.", optional: true },
  },
  fields: {
    model: TransformModel.optional(),
    method: EstimationMethod.optional(),
    tolerance: float(1e-3).optional().describe("How many pixels an inlier may be off. The default is 3."),
    minInliers: integer(0).optional()
      .describe(`With fewer it is refused. The default is a quarter of the pairs, and at most ${CONVINCING_INLIERS}.`),
    confidence: float(0, 1).optional().describe("RANSAC stops once it is this sure. The default is 0.95."),
    maxIterations: integer(1, 100_000).optional().describe("The most samples that RANSAC tries. The default is 2000."),
    seed: integer(0).optional().describe("Of RANSAC's random numbers. The default is 0."),
    solverIterations: integer(1, 200).optional().describe("The most steps of each fit. The default is 50."),
    refinements: integer(0, 100).optional().describe("The most rounds of the final fit. The default is 10."),
    ...BOUND_FIELDS,
  },
  defaults: {
    model: "HOMOGRAPHY",
    method: "RANSAC",
    tolerance: 3,
    confidence: 0.95,
    maxIterations: 2000,
    seed: 0,
    solverIterations: 50,
    refinements: 10,
  },
  example: { target: "keypoints" },
  backends: { CPU: [] },
  algorithm: transformEstimator,
  plan({ input, target }, fields) {
    const { method, tolerance, minInliers, confidence, maxIterations, seed, solverIterations, refinements } = fields;
    const search = { method, tolerance, minInliers, confidence, maxIterations, seed, solverIterations, refinements };
    const capacity = Math.max(1, Math.min(input.capacity, MOST_POINTS));
    return {
      results: { output: { type: "HOMOGRAPHY_TRANSFORM_2D", capacity: 1 }, inliers: { type: "U32", capacity } },
      params: { ...search, ...constraintsOf(fields), capacity },
      settings: [capacity, input.type, target.type],
      workingBytes: capacity * BYTES_PER_PAIR,
    };
  },
  async check(bench) {
    const from = Array.from({ length: 12 }, (_, at) => [at * 37 % 101, at * at * 13 % 89] as const);
    // A quarter turn, doubled and shifted, but for one wrong pair.
    const to = from.map(([x, y], at) => at === 5 ? [0, 0] : [200 - 2 * y, 10 + 2 * x]);
    const [input, target] = [from, to].map((points) => bench.array("KEYPOINT_F32", Float32Array.from(points.flat())));
    await bench.run({ input, target });
    const matrix = new Float32Array(bench.elements());
    [0, -2, 200, 2, 0, 10, 0, 0].forEach((entry, at) =>
      bench.expect(`Entry ${at}`, matrix[at]! / matrix[8]!, entry, 0.05)
    );
  },
});
