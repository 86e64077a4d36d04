import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import type { ArrayHandle } from "../../handles/array.ts";
import { algorithm } from "../algorithm.ts";
import { submits } from "../common.ts";
import type { Struct } from "../job.ts";
import { readElements, writeElements } from "./elements.ts";
import { type PairedArrays, pairsOf } from "./point_pairs.ts";

export const ESTIMATION_METHODS = { REGULAR: 0, RANSAC: 1 } as const;

// deno-fmt-ignore
const PARAMS = {
  method: 0, solverMaxIterations: 4, ransacMaxIterations: 8, ransacReprojErrorTolerance: 12, ransacConfidenceLevel: 16,
  ransacSeed: 20, maxRefinementIterations: 24, xfcfg: 32,
};
// deno-fmt-ignore
const BOUNDS = {
  minRotation: 0, maxRotation: 4, minXScale: 8, maxXScale: 12, minYScale: 16, maxYScale: 20,
  minXTranslation: 24, maxXTranslation: 28, minYTranslation: 32, maxYTranslation: 36, minShear: 40, maxShear: 44,
};
const SWITCHES = { isAffine: 48, isIsotropicScale: 49 };
const TYPES = { CONSTRAINED_HOMOGRAPHY_2D: 0 };

export type Bounds = Partial<Record<keyof typeof BOUNDS, number | undefined>>;

export interface EstimatorParams {
  readonly method: keyof typeof ESTIMATION_METHODS;
  readonly tolerance: number;
  readonly confidence: number;
  readonly maxIterations: number;
  readonly solverIterations: number;
  readonly refinements: number;
  readonly seed: number;
  /** Those that are left out are open. */
  readonly bounds: Bounds;
  readonly isAffine: boolean;
  readonly isIsotropicScale: boolean;
  /** How many pairs determine the transform. */
  readonly leastPairs: number;
  readonly minInliers: number | undefined;
  /** The most pairs that there can be. */
  readonly capacity: number;
}

/** Some pairs agree with a transform even between unrelated pictures, but hardly this many. */
export const CONVINCING_INLIERS = 12;

function fill(struct: Struct, params: EstimatorParams): void {
  struct.setInt32(PARAMS.method, ESTIMATION_METHODS[params.method], true);
  struct.setInt32(PARAMS.solverMaxIterations, params.solverIterations, true);
  struct.setInt32(PARAMS.ransacMaxIterations, params.maxIterations, true);
  struct.setFloat32(PARAMS.ransacReprojErrorTolerance, params.tolerance, true);
  struct.setFloat32(PARAMS.ransacConfidenceLevel, params.confidence, true);
  struct.setInt32(PARAMS.ransacSeed, params.seed, true);
  struct.setInt32(PARAMS.maxRefinementIterations, params.refinements, true);
  for (const [name, offset] of Object.entries(BOUNDS)) {
    const bound = params.bounds[name as keyof Bounds];
    if (bound !== undefined) struct.setFloat32(PARAMS.xfcfg + offset, bound, true);
  }
  struct.setInt8(PARAMS.xfcfg + SWITCHES.isAffine, Number(params.isAffine));
  struct.setInt8(PARAMS.xfcfg + SWITCHES.isIsotropicScale, Number(params.isIsotropicScale));
}

export const transformEstimator = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitTransformEstimatorParams: status(/* VPITransformType */ "i32", /* VPITransformEstimatorParams * */ "buffer"),
    vpiCreateTransformEstimator: status(/* uint64_t backends */ "u64", /* int32_t maxKeypoints */ "i32", /* VPIPayload * */ "buffer"),
    vpiSubmitTransformEstimator: submits(
      /* VPIPayload */ "pointer", /* VPIArray srcKeypoints */ "pointer", /* VPIArray tgtKeypoints */ "pointer",
      /* VPIArray matches */ "pointer", /* VPIArray outTransform */ "pointer", /* VPIArray outInliers */ "pointer",
      /* const VPITransformEstimatorParams * */ "buffer",
    ),
  },
  structs: { VPITransformEstimatorParams: PARAMS, VPIConstrainedHomography2DConfig: { ...BOUNDS, ...SWITCHES } },
  enums: { "XFORM_ESTIM_METHOD_*": ESTIMATION_METHODS, "XFORM_*": TYPES },
  // Earlier releases have no pyramidal keypoints.
  versions: ["3.1+"],
  confirm(vpi) {
    const params = newStruct();
    return vpi.vpiInitTransformEstimatorParams(TYPES.CONSTRAINED_HOMOGRAPHY_2D, params) === 0 &&
      params.getInt32(PARAMS.ransacMaxIterations, true) === 2000 &&
      params.getInt32(PARAMS.maxRefinementIterations, true) === 10 &&
      params.getFloat32(PARAMS.xfcfg + BOUNDS.maxYTranslation, true) > 1e38;
  },
  async call(
    job,
    handles: PairedArrays & { output: ArrayHandle; inliers: ArrayHandle | undefined },
    params: EstimatorParams,
  ) {
    const { leastPairs, capacity } = params;
    await job.sync();
    const pairs = pairsOf(job, handles);
    const count = pairs.indices.length;
    if (count < leastPairs) {
      throw job.refusal(`Too few pairs of points: the transform needs at least ${leastPairs}, and there are ${count}`);
    }
    const sources = job.array("sources", { type: handles.input.describe().type, capacity });
    const targets = job.array("targets", { type: handles.target.describe().type, capacity });
    const transform = job.array("transform", { type: "HOMOGRAPHY_TRANSFORM_2D", capacity: 1 });
    const inliers = job.array("inliers", { type: "U32", capacity });
    writeElements(sources, pairs.sources);
    writeElements(targets, pairs.targets);
    transform.size = inliers.size = 0;
    const payload = job.payload((out) => job.vpi.vpiCreateTransformEstimator(job.backend, capacity, out));
    const struct = job.defaults((out) => job.vpi.vpiInitTransformEstimatorParams(TYPES.CONSTRAINED_HOMOGRAPHY_2D, out));
    fill(struct, params);
    job.submit(
      job.vpi.vpiSubmitTransformEstimator,
      payload,
      sources.pointer,
      targets.pointer,
      null,
      transform.pointer,
      inliers.pointer,
      struct,
    );
    await job.sync();

    const matrix = new Float32Array(readElements(transform));
    if (matrix.length === 0 || !matrix.every(Number.isFinite)) {
      throw job.refusal(`No transform fits the ${count} pairs of points. They may coincide, or lie on one line`);
    }
    const agreeing = params.method === "REGULAR"
      ? Uint32Array.from(pairs.indices)
      : new Uint32Array(readElements(inliers)).map((pair) => pairs.indices[pair]!);
    const { minInliers = Math.min(Math.ceil(count / 4), CONVINCING_INLIERS) } = params;
    if (agreeing.length < minInliers) {
      throw job.refusal(
        `Too few pairs agree on a transform: ${agreeing.length} of ${count}, where "minInliers" is ${minInliers}. ` +
          "The pictures may not show the same scene",
      );
    }
    writeElements(handles.output, matrix.buffer);
    if (handles.inliers) writeElements(handles.inliers, agreeing.buffer);
  },
});
