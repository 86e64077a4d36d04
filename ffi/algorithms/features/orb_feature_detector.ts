import { type Border, BORDERS } from "../../abi/enums.ts";
import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import type { ArrayHandle } from "../../handles/array.ts";
import { algorithm } from "../algorithm.ts";
import { type FastParams, writeFastParams } from "../basic/fast_corner_detector.ts";
import { type ImageToArray, submits } from "../common.ts";
import { fillTogether } from "./parallel_arrays.ts";
import { fillPyramid, keptPyramid, PYRAMID_SYMBOLS } from "./pyramid.ts";

export const CORNER_SCORES = { HARRIS: 0, FAST: 1 } as const;

export interface OrbParams extends FastParams {
  readonly maxFeatures: number;
  readonly levels: number;
  /** How many of FAST's corners a level may have. */
  readonly candidates: number;
  readonly score: keyof typeof CORNER_SCORES;
  readonly oriented: boolean;
  readonly border: Border;
}

const PARAMS = { fastParams: 0, maxFeaturesPerLevel: 16, maxPyramidLevels: 20, scoreType: 24, flags: 28 };
const FLAGS = { DISABLE_RBRIEF: 1 };

export const orbFeatureDetector = algorithm({
  // deno-fmt-ignore
  symbols: {
    ...PYRAMID_SYMBOLS,
    vpiInitORBParams: status(/* VPIORBParams *params */ "buffer"),
    vpiCreateORBFeatureDetector: status(/* uint64_t backends */ "u64", /* int32_t capacity */ "i32", /* VPIPayload * */ "buffer"),
    vpiSubmitORBFeatureDetector: submits(
      /* VPIPayload */ "pointer", /* VPIPyramid input */ "pointer", /* VPIArray outCorners */ "pointer",
      /* VPIArray outDescriptors */ "pointer", /* const VPIORBParams * */ "buffer", /* VPIBorderExtension */ "i32",
    ),
  },
  structs: { VPIORBParams: PARAMS },
  enums: { "CORNER_SCORE_*": CORNER_SCORES, "*": FLAGS },
  // Earlier releases have no pyramidal keypoints.
  versions: ["3.1+"],
  confirm(vpi) {
    const params = newStruct();
    return vpi.vpiInitORBParams(params) === 0 && params.getInt32(PARAMS.maxFeaturesPerLevel, true) === 100 &&
      params.getInt32(PARAMS.maxPyramidLevels, true) === 4;
  },
  call(
    job,
    { input, output, descriptors }: ImageToArray & { descriptors: ArrayHandle | undefined },
    params: OrbParams,
  ) {
    const { maxFeatures, levels, candidates, border } = params;
    const payload = job.payload((out) => job.vpi.vpiCreateORBFeatureDetector(job.backend, candidates, out));
    const struct = job.defaults(job.vpi.vpiInitORBParams);
    writeFastParams(struct, params, PARAMS.fastParams);
    struct.setInt32(PARAMS.maxFeaturesPerLevel, Math.ceil(maxFeatures / levels), true);
    struct.setInt32(PARAMS.maxPyramidLevels, levels, true);
    struct.setInt32(PARAMS.scoreType, CORNER_SCORES[params.score], true);
    struct.setUint32(PARAMS.flags, params.oriented ? 0 : FLAGS.DISABLE_RBRIEF, true);
    const pyramid = keptPyramid(job, "pyramid", input, levels);
    fillPyramid(job, pyramid, input);
    const results = {
      corners: [output, "PYRAMIDAL_KEYPOINT_F32"],
      descriptors: [descriptors, "BRIEF_DESCRIPTOR"],
    } as const;
    return fillTogether(job, results, maxFeatures, (corners, descriptors) => {
      job.submit(job.vpi.vpiSubmitORBFeatureDetector, payload, pyramid, corners, descriptors, struct, BORDERS[border]);
    });
  },
});
