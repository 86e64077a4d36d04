import { MOST_POINTS } from "../../../ffi/algorithms/features/elements.ts";
import { opticalFlowPyrLK } from "../../../ffi/algorithms/features/optical_flow_pyr_lk.ts";
import { float, integer } from "../../base/fields.ts";
import { beyond, DETECTED } from "../common.ts";
import { operation } from "../declaration.ts";
import { Levels, levelsFor, pyramidBytes } from "./pyramid.ts";
import { scene } from "./scene.ts";

const FORMATS = ["U8", "U16"] as const;
const POINTS = { kind: "array", types: ["KEYPOINT_F32"], mayBeResult: true } as const;
const PVA_WINDOWS = [7, 9, 11];
/** Two positions and a status for VPI, and a position and a status between runs. */
const BYTES_PER_POINT = 26;

export const opticalFlow = operation({
  name: "optical-flow",
  summary: "Follow points from one frame to the next, with pyramidal Lucas-Kanade",
  operands: {
    input: { ...DETECTED, about: "The new frame. Of a colour one, its grey.", fitted: true },
    points: {
      ...POINTS,
      about: "Where the points are in the earlier frame. Without `previous`, later runs go on from their own results " +
        "until this array is written again.",
    },
    previous: {
      ...DETECTED,
      about: "The earlier frame. The default is that of the last run with this output; a first run moves nothing.",
      like: "input",
      optional: true,
    },
    guesses: { ...POINTS, about: "Where to start looking for each point, if not where it was.", optional: true },
  },
  results: {
    output: { kind: "array", about: "Where each point is in the new frame." },
    status: { kind: "array", about: "A `U8` for each point: 0 if it is tracked, else it is lost.", optional: true },
  },
  fields: {
    levels: Levels,
    windowSize: integer(6, 32).optional().describe(
      "The side of the square around a point. The default is 15, or 11 on PVA.",
    ),
    iterations: integer(1, 32).optional().describe("The most steps on each level. The default is 6."),
    epsilon: float(0).optional().describe("An error below this ends a level's search early. The default is 0."),
  },
  defaults: { levels: 4, iterations: 6, epsilon: 0 },
  example: { points: "corners" },
  backends: { CPU: FORMATS, CUDA: FORMATS },
  algorithm: opticalFlowPyrLK,
  plan({ input, points }, { iterations, epsilon, ...fields }, setting) {
    const isPva = setting.backend === "PVA";
    const { windowSize = isPva ? 11 : 15 } = fields;
    if (isPva && !PVA_WINDOWS.includes(windowSize)) throw beyond(setting, "a window of 7, 9 or 11", "windowSize");
    const levels = levelsFor(input, fields.levels, 16);
    const capacity = Math.max(1, Math.min(points.capacity, MOST_POINTS));
    const room = { capacity, minCapacity: Math.min(points.capacity, capacity) };
    return {
      results: { output: { type: "KEYPOINT_F32", ...room }, status: { type: "U8", ...room } },
      params: { levels, windowSize, iterations, epsilon, capacity },
      settings: levels,
      workingBytes: 2 * pyramidBytes(input, levels) + capacity * BYTES_PER_POINT,
    };
  },
  async check(bench) {
    const [from, shift] = [Float32Array.of(65, 65, 104, 78), [3, -2]];
    const points = bench.array("KEYPOINT_F32", from);
    await bench.run({ previous: scene(bench), input: scene(bench, ...shift), points, levels: 2 });
    const to = new Float32Array(bench.elements());
    from.forEach((value, at) => bench.expect("A point's motion", to[at]! - value, shift[at % 2]!, 0.25));
  },
});
