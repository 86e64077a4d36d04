import type { ArrayHandle } from "../../handles/array.ts";
import { algorithm } from "../algorithm.ts";
import { submits } from "../common.ts";

export interface PoseParams {
  /** The first two rows of the camera's matrix. */
  readonly intrinsics: readonly number[];
  readonly tagSize: number;
}

export const aprilTagPose = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitAprilTagPoseEstimation: submits(
      /* VPIArray inDetections */ "pointer", /* const VPICameraIntrinsic */ "buffer", /* float tagSize */ "f32",
      /* VPIArray outPoses */ "pointer",
    ),
  },
  versions: ["3.2+"],
  async call(job, { input, output }: { input: ArrayHandle; output: ArrayHandle }, { intrinsics, tagSize }: PoseParams) {
    // VPI may check the number of detections as it is called, so an earlier step must have found them by then.
    await job.sync();
    const [{ size }, { capacity }] = [input, output.describe()];
    if (size > capacity) {
      throw job.refusal(`There are ${size} tags, but the output has room for ${capacity}. Delete it, or name another`);
    }
    const matrix = Float32Array.from(intrinsics);
    if (size === 0) output.size = 0;
    else job.submit(job.vpi.vpiSubmitAprilTagPoseEstimation, input.pointer, matrix, tagSize, output.pointer);
  },
});
