import { namesOf } from "../../../ffi/abi/enums.ts";
import { imageStats, STATISTICS } from "../../../ffi/algorithms/filters/image_stats.ts";
import { ServiceError } from "../../base/errors.ts";
import { Names } from "../../base/names.ts";
import { ARRAY_OUTPUT, GREY, INTERLEAVED_RGB, PLANAR_RGB, SEMIPLANAR } from "../common.ts";
import { operation } from "../declaration.ts";
import { sameSize } from "../planning/shapes.ts";

const NUMBERS = ["U32", "S32", "F32", "F64", "2S16", "2F32"] as const;
const FORMATS = [...GREY, ...NUMBERS, ...INTERLEAVED_RGB, ...PLANAR_RGB, ...SEMIPLANAR] as const;

const Statistic = new Names("statistic", namesOf(STATISTICS), /^VPI_STAT_/).schema(
  "Statistic",
  "What to compute. From `MEAN` on, each includes those before it. The default, `COVARIANCE`, gives all.",
);

export const stats = operation({
  name: "stats",
  summary: "Measure the mean and variance of each channel",
  operands: {
    input: { kind: "image", about: "The image to read." },
    mask: {
      ...{ kind: "image", about: "An image of the same size. Only pixels where it is not 0 count.", optional: true },
      ...{ formats: ["U8"], reads: "grey" },
    },
  },
  results: ARRAY_OUTPUT,
  fields: { compute: Statistic.optional() },
  defaults: { compute: "COVARIANCE" },
  example: {},
  backends: { CPU: FORMATS, CUDA: FORMATS },
  algorithm: imageStats,
  plan({ input, mask }, { compute }) {
    if (mask && !sameSize(mask, input)) {
      const message = `The mask is ${mask.width}x${mask.height}, but it must have the size of the input. ` +
        `Run rescale on it first, with "width": ${input.width} and "height": ${input.height}`;
      throw new ServiceError("shape_mismatch", message, { issues: [{ path: "mask", message }] });
    }
    return { results: { output: { type: "STATISTICS", capacity: 1, size: 1 } }, params: compute };
  },
  async check(bench) {
    const size = { width: 128, height: 64 };
    const input = bench.image(size, (x, y) => y < 32 ? 10 + 20 * (x % 2) : 200);
    await bench.run({ input, mask: bench.image(size, (_, y) => y < 32 ? 255 : 0) });
    const [floats, integers] = [new Float32Array(bench.elements()), new Int32Array(bench.elements())];
    bench.expect("The mean", floats[0]!, 20, 0.01);
    bench.expect("The variance", floats[4]!, 100, 0.1);
    bench.expect("The count", integers[20]!, 128 * 32);
  },
});
