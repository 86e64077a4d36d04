// @ts-check
/// <reference lib="dom" />
/** The arrays that can be drawn over an image, and their elements in its pixels. */
/** @import { ArrayInfo } from "../types.d.ts" */
/** @import { SampleType } from "../core/samples.js" */
/** @import { Point } from "../image/viewport.js" */
import { samplesOf } from "../core/samples.js";

/** @typedef {{ id: number, center: Point, corners: Point[] }} Tag */
/** @typedef {{ points: Point[], arrows: [Point, Point][], tags: Tag[] }} Shapes */

const MOST = 65_536;
export const TAGS = "APRILTAG_DETECTION";

/** `unit` is the stored value of one pixel. @type {Record<string, { sample: SampleType, unit: number, step: number }>} */
const KEYPOINTS = {
  KEYPOINT_F32: { sample: "F32", unit: 1, step: 2 },
  KEYPOINT_U32: { sample: "U32", unit: 1, step: 2 },
  KEYPOINT_UQ1616: { sample: "U32", unit: 65_536, step: 2 },
  PYRAMIDAL_KEYPOINT_F32: { sample: "F32", unit: 1, step: 4 },
};

/** @type {Shapes} */
export const NO_SHAPES = { points: [], arrows: [], tags: [] };

/** @param {ArrayInfo} array */
export function holdsKeypoints({ type }) {
  return type in KEYPOINTS;
}

/** @param {ArrayInfo} array */
export function isDrawable(array) {
  return holdsKeypoints(array) || array.type === TAGS;
}

/** A count would be refused if a detector has found fewer in the meantime. @param {ArrayInfo} array */
export function queryOf({ type, size }) {
  return `as=${type === TAGS ? "json" : "raw"}${size > MOST ? `&count=${MOST}` : ""}`;
}

/** @param {Response} response @returns {Promise<Point[]>} */
export async function keypointsOf(response) {
  const type = KEYPOINTS[response.headers.get("vpi-type") ?? ""], buffer = await response.arrayBuffer();
  if (!type) return [];
  const { sample, unit, step } = type, values = samplesOf(sample, buffer);
  return Array.from({ length: values.length / step }, (_, index) => {
    // A pyramid's point is in the pixels of its octave.
    const [x = NaN, y = NaN, octave = 0] = values.subarray(index * step, (index + 1) * step);
    return { x: x / unit * 2 ** octave, y: y / unit * 2 ** octave };
  });
}
