// @ts-check
/** @import { ArrayInfo } from "../types.d.ts" */
/** @import { SampleType } from "../core/samples.js" */
import { readData } from "../core/objects.js";
import { samplesOf } from "../core/samples.js";

const MOST_POINTS = 65_536;

/** `unit` is the stored value of one pixel. @type {Record<string, { sample: SampleType, unit: number }>} */
const TYPES = {
  KEYPOINT_F32: { sample: "F32", unit: 1 },
  KEYPOINT_U32: { sample: "U32", unit: 1 },
  KEYPOINT_UQ1616: { sample: "U32", unit: 65_536 },
};

/** @param {ArrayInfo} array */
export function holdsKeypoints({ type }) {
  return type in TYPES;
}

/** @param {string} context @param {ArrayInfo} array @param {AbortSignal} signal */
export async function loadKeypoints(context, array, signal) {
  const type = TYPES[array.type];
  if (!type) return [];
  // A count would be refused if a detector has found fewer in the meantime.
  const response = await readData(context, array, array.size > MOST_POINTS ? `count=${MOST_POINTS}` : "", signal);
  const values = samplesOf(type.sample, await response.arrayBuffer());
  const pixels = (/** @type {number} */ index) => (values[index] ?? NaN) / type.unit;
  return Array.from({ length: values.length / 2 }, (_, index) => ({ x: pixels(2 * index), y: pixels(2 * index + 1) }));
}
