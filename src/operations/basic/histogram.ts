import * as algorithms from "../../../ffi/algorithms/algorithm.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { arrayOperation } from "../engine/operation.ts";

export const histogram = arrayOperation({
  name: "histogram",
  summary: "Count an image's values in even bins",
  fields: {
    bins: integer(1, 65_536).optional().describe("How many. The default is one for each value."),
    start: float().optional().describe("The lowest value that is counted. The default is 0."),
    end: float().optional().describe("Values from here up are left out. The default is 256, or 65536 for `U16`."),
  },
  defaults: { start: 0 },
  example: { bins: 64 },
  cpuFormats: ["U8", "U16"],
  algorithm: algorithms.histogram,
  plan({ format }, fields) {
    const values = format.planes[0]!.sampleBytes === 1 ? 256 : 65_536;
    const { start, end = values, bins = Math.ceil(end - start) } = fields;
    if (Math.fround(end) <= Math.fround(start)) {
      throw invalid("end", `The end, ${end}, must be above the start, ${start}`);
    }
    if (bins > values) throw invalid("bins", `${format.name} takes at most ${values} bins, not ${bins}`);
    return { output: { type: "U32", capacity: bins, minCapacity: bins, size: bins }, params: { start, end, bins } };
  },
});
