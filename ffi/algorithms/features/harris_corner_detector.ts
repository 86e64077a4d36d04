import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import type { ArrayHandle } from "../../handles/array.ts";
import { algorithm, oneOf } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";
import type { Job } from "../job.ts";
import { fillTogether } from "./parallel_arrays.ts";

export interface HarrisParams {
  readonly gradientSize: number;
  readonly blockSize: number;
  readonly threshold: number;
  readonly sensitivity: number;
  readonly minDistance: number;
  /** The most corners to list. */
  readonly capacity: number;
}

type Handles = ImageToArray & { readonly scores: ArrayHandle | undefined };

const PARAMS = { gradientSize: 0, blockSize: 4, strengthThresh: 8, sensitivity: 12, minNMSDistance: 16 };

// deno-fmt-ignore
const symbols = {
  vpiCreateHarrisCornerDetector: status(
    /* uint64_t backends */ "u64", /* int32_t width */ "i32", /* int32_t height */ "i32", /* VPIPayload *payload */ "buffer",
  ),
  vpiSubmitHarrisCornerDetector: submits(
    /* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* VPIArray outFeatures */ "pointer",
    /* VPIArray outScores */ "pointer", /* const VPIHarrisCornerDetectorParams * */ "buffer",
  ),
};

function call(
  job: Job<Deno.DynamicLibrary<typeof symbols>["symbols"]>,
  { input, output, scores }: Handles,
  params: HarrisParams,
) {
  const { width, height } = input.describe();
  const payload = job.payload((out) => job.vpi.vpiCreateHarrisCornerDetector(job.backend, width, height, out));
  const struct = newStruct();
  struct.setInt32(PARAMS.gradientSize, params.gradientSize, true);
  struct.setInt32(PARAMS.blockSize, params.blockSize, true);
  struct.setFloat32(PARAMS.strengthThresh, params.threshold, true);
  struct.setFloat32(PARAMS.sensitivity, params.sensitivity, true);
  struct.setFloat32(PARAMS.minNMSDistance, params.minDistance, true);
  const results = { corners: [output, "KEYPOINT_F32"], scores: [scores, "U32"] } as const;
  return fillTogether(job, results, params.capacity, (corners, scores) => {
    job.submit(job.vpi.vpiSubmitHarrisCornerDetector, payload, input.pointer, corners, scores, struct);
  });
}

const structs = { VPIHarrisCornerDetectorParams: PARAMS };

export const harrisCornerDetector = oneOf(
  // VPI 1.0 has no function for the defaults, so every field is written here.
  algorithm({ symbols, structs, versions: ["1.0-1.2", "3.0-3.2"], call }),
  algorithm({
    symbols: { ...symbols, vpiInitHarrisCornerDetectorParams: status(/* params */ "buffer") },
    structs,
    versions: ["4.0+"],
    confirm(vpi) {
      const params = newStruct();
      return vpi.vpiInitHarrisCornerDetectorParams(params) === 0 && params.getInt32(PARAMS.blockSize, true) === 3 &&
        params.getFloat32(PARAMS.strengthThresh, true) === 20 && params.getFloat32(PARAMS.minNMSDistance, true) === 8;
    },
    call: (job, handles: Handles, params: HarrisParams) => call(job, handles, params),
  }),
);
