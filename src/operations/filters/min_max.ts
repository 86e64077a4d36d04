import { minMaxLoc } from "../../../ffi/algorithms/filters/min_max_loc.ts";
import { integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { ARRAY_OUTPUT, DETECTED, INTEGERS } from "../common.ts";
import { operation } from "../declaration.ts";

const FORMATS = [...INTEGERS, "U32", "S32", "F32", "F64"] as const;
const USUAL_CAPACITY = 65_536;

const Extreme = new Names("extreme", ["MIN", "MAX"], /^$/).schema("Extreme", "The lowest value, or the highest.");

export const minMax = operation({
  name: "min-max",
  summary: "Find the pixels with the lowest or the highest value",
  operands: { input: DETECTED },
  results: ARRAY_OUTPUT,
  fields: {
    find: Extreme,
    capacity: integer(1).optional().describe(`Of the output. The default is ${USUAL_CAPACITY}, or one for each pixel.`),
  },
  defaults: {},
  example: { find: "MAX" },
  backends: { CPU: FORMATS, CUDA: FORMATS },
  algorithm: minMaxLoc,
  plan({ input: { width, height } }, { find, capacity: wanted }) {
    const capacity = wanted ?? Math.min(width * height, USUAL_CAPACITY);
    return {
      results: { output: { type: "KEYPOINT_F32", capacity, minCapacity: wanted ?? 1, truncates: true } },
      params: find,
      settings: null,
    };
  },
  async check(bench) {
    const input = bench.image(
      { width: 128, height: 64 },
      (x, y) => x === 7 && y === 9 ? 3 : x === 100 && y === 50 ? 250 : 99,
    );
    for (const [find, ...place] of [["MIN", 7, 9], ["MAX", 100, 50]] as const) {
      await bench.run({ input, find });
      const found = new Float32Array(bench.elements());
      bench.expect(`The number of pixels with the ${find}`, found.length / 2, 1);
      place.forEach((value, axis) => bench.expect(`A coordinate of the ${find}`, found[axis]!, value));
    }
  },
});
