import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import type { ImageHandle } from "../../handles/image.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

/** VPI's third, `INFERENCE`, needs three backends at once. */
export const CONFIDENCE_TYPES = { ABSOLUTE: 0, RELATIVE: 1 } as const;

export interface StereoParams {
  readonly maxDisparity: number;
  readonly includeDiagonals: boolean;
  readonly minDisparity: number;
  readonly confidenceThreshold: number;
  readonly confidenceType: keyof typeof CONFIDENCE_TYPES;
  readonly p1: number;
  readonly p2: number;
  /** Outside 0 to 1 there is no such test. */
  readonly uniqueness: number;
}

interface Images extends ImageToImage {
  readonly right: ImageHandle;
  readonly confidence: ImageHandle | undefined;
}

const CREATION = { maxDisparity: 0, downscaleFactor: 4, includeDiagonals: 8 };
const PARAMS = { confidenceThreshold: 8, confidenceType: 16, minDisparity: 20, p1: 24, p2: 28, uniqueness: 36 };

export const stereoDisparity = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitStereoDisparityEstimatorCreationParams: status(/* VPIStereoDisparityEstimatorCreationParams * */ "buffer"),
    vpiCreateStereoDisparityEstimator: status(
      /* uint64_t backends */ "u64", /* int32_t imageWidth */ "i32", /* int32_t imageHeight */ "i32",
      /* VPIImageFormat inputFormat */ "u64", /* const VPIStereoDisparityEstimatorCreationParams * */ "buffer",
      /* VPIPayload *payload */ "buffer",
    ),
    vpiInitStereoDisparityEstimatorParams: status(/* VPIStereoDisparityEstimatorParams * */ "buffer"),
    vpiSubmitStereoDisparityEstimator: submits(
      /* VPIPayload */ "pointer", /* VPIImage left */ "pointer", /* VPIImage right */ "pointer",
      /* VPIImage disparity */ "pointer", /* VPIImage confidenceMap */ "pointer",
      /* const VPIStereoDisparityEstimatorParams * */ "buffer",
    ),
  },
  structs: { VPIStereoDisparityEstimatorCreationParams: CREATION, VPIStereoDisparityEstimatorParams: PARAMS },
  enums: { "STEREO_CONFIDENCE_*": CONFIDENCE_TYPES },
  versions: ["3.0+"],
  // The layouts are recorded only for 3.2, so the defaults must lie where they do there.
  confirm(vpi) {
    const [creation, params] = [newStruct(), newStruct()];
    return vpi.vpiInitStereoDisparityEstimatorCreationParams(creation) === 0 &&
      vpi.vpiInitStereoDisparityEstimatorParams(params) === 0 &&
      creation.getInt32(CREATION.maxDisparity, true) === 64 &&
      creation.getInt32(CREATION.downscaleFactor, true) === 1 &&
      creation.getInt8(CREATION.includeDiagonals) === 1 &&
      params.getInt32(PARAMS.confidenceThreshold, true) === 32_767 &&
      params.getInt32(PARAMS.p1, true) === 3 && params.getInt32(PARAMS.p2, true) === 48 &&
      params.getFloat32(PARAMS.uniqueness, true) === -1;
  },
  call(job, { input, right, output, confidence }: Images, params: StereoParams) {
    const { vpi } = job;
    const payload = job.payload((out) => {
      const { width, height, format } = input.describe();
      const creation = job.defaults(vpi.vpiInitStereoDisparityEstimatorCreationParams);
      creation.setInt32(CREATION.maxDisparity, params.maxDisparity, true);
      creation.setInt8(CREATION.includeDiagonals, Number(params.includeDiagonals));
      return vpi.vpiCreateStereoDisparityEstimator(job.backend, width, height, format, creation, out);
    });
    const struct = job.defaults(vpi.vpiInitStereoDisparityEstimatorParams);
    for (const name of ["confidenceThreshold", "minDisparity", "p1", "p2"] as const) {
      struct.setInt32(PARAMS[name], params[name], true);
    }
    struct.setInt32(PARAMS.confidenceType, CONFIDENCE_TYPES[params.confidenceType], true);
    struct.setFloat32(PARAMS.uniqueness, params.uniqueness, true);
    const images = [input.pointer, right.pointer, output.pointer, confidence?.pointer ?? null] as const;
    job.submit(vpi.vpiSubmitStereoDisparityEstimator, payload, ...images, struct);
  },
});
