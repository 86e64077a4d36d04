import { z } from "@hono/zod-openapi";
import { aprilTagPose } from "../../../ffi/algorithms/tags/apriltag_pose.ts";
import { CameraMatrix, intrinsicsOf } from "../camera.ts";
import { ARRAY_OUTPUT } from "../common.ts";
import { operation } from "../declaration.ts";
import { DETECTION_FLOATS, FIRST_CORNER, FIRST_HOMOGRAPHY, TAG_CARD } from "./tag_card.ts";

export const tagPoses = operation({
  name: "tag-poses",
  summary: "Find where AprilTags are in space",
  operands: {
    input: { kind: "array", about: "The detections, as `apriltags` gives them.", types: ["APRILTAG_DETECTION"] },
  },
  results: ARRAY_OUTPUT,
  fields: {
    cameraMatrix: CameraMatrix,
    tagSize: z.number().min(1e-9).max(1e9).describe("The side of the black square, in the poses' unit."),
  },
  defaults: {},
  example: { cameraMatrix: [[600, 0, 320], [0, 600, 240], [0, 0, 1]], tagSize: 0.16 },
  backends: { CPU: [] },
  algorithm: aprilTagPose,
  plan: ({ input: { capacity } }, { cameraMatrix, tagSize }) => ({
    results: { output: { type: "POSE", capacity, minCapacity: 1 } },
    params: { intrinsics: intrinsicsOf("cameraMatrix", cameraMatrix), tagSize },
  }),
  async check(bench) {
    const { x, y, side, corners, homography } = TAG_CARD;
    const detection = new Float32Array(DETECTION_FLOATS);
    detection.set([...homography, x, y], FIRST_HOMOGRAPHY);
    detection.set(corners, FIRST_CORNER);
    // The tag is one side to the left of the axis, and five sides away.
    const cameraMatrix = [[5 * side, 0, x + side], [0, 5 * side, y], [0, 0, 1]];
    await bench.run({ input: bench.array("APRILTAG_DETECTION", detection), cameraMatrix, tagSize: 0.2 });
    const pose = new Float32Array(bench.elements());
    const expected = [[1, 0, 0, -0.2], [0, 1, 0, 0], [0, 0, 1, 1]].flat();
    expected.forEach((value, i) => bench.expect(`The pose's row ${i >> 2}, column ${i % 4}`, pose[i]!, value, 0.02));
  },
});
