import { histogram as algorithm } from "../../../ffi/algorithms/basic/histogram.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { ARRAY_OUTPUT, DETECTED } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD } from "../known_answer.ts";
import { SAMPLES, traitsOf } from "../planning/shapes.ts";

const FORMATS = ["U8", "U16"] as const;
const [BYTE_VALUES, WORD_VALUES] = [256, 65_536];

export const histogram = operation({
  name: "histogram",
  summary: "Count an image's values in even bins",
  operands: { input: DETECTED },
  results: ARRAY_OUTPUT,
  fields: {
    bins: integer(1, WORD_VALUES).optional().describe("How many. The default is one for each value."),
    start: float().optional().describe("The lowest value that is counted. The default is 0."),
    end: float().optional().describe("Values from here up are left out. The default is 256, or 65536 for `U16`."),
  },
  defaults: { start: 0 },
  example: { bins: 64 },
  backends: { CPU: FORMATS, CUDA: FORMATS },
  takes: (format, _, { source }) => (format === "U8") === (traitsOf(source.format).sample === "u8"),
  algorithm,
  plan({ input: { source } }, fields) {
    const { sample } = traitsOf(source.format);
    // VPI counts only unsigned bytes and words. Other values become the number of their bin, with one more at each end.
    const isDirect = sample === "u8" || sample === "u16";
    const most = sample === "u8" ? BYTE_VALUES : isDirect ? WORD_VALUES : WORD_VALUES - 2;
    const usualEnd = SAMPLES[sample].bytes === 2 ? SAMPLES[sample].high + 1 : BYTE_VALUES;
    const { start, end = usualEnd, bins = Math.ceil(end - start) } = fields;
    if (Math.fround(end) <= Math.fround(start)) {
      throw invalid("end", `The end, ${end}, must be above the start, ${start}`);
    }
    if (bins > most) throw invalid("bins", `${source.format} takes at most ${most} bins, not ${bins}`);
    const results = { output: { type: "U32", capacity: bins, size: bins } } as const;
    if (isDirect) return { results, params: { start, end, bins } };
    const scale = bins / (end - start);
    const scaling = { scale, offset: 0.5 - start * scale, policy: "CLAMP" } as const;
    return { results, params: { start: 1, end: bins + 1, bins }, scaling };
  },
  async check(bench) {
    await bench.run({ input: bench.card(), bins: 2 });
    const [dark = 0, bright = 0] = new Uint32Array(bench.elements());
    bench.expect("The count of bright pixels", bright, (CARD.last - CARD.first + 1) ** 2);
    bench.expect("The sum of the counts", dark + bright, CARD.width * CARD.height);
  },
});
