import { namesOf } from "../../../ffi/abi/enums.ts";
import { temporalNoiseReduction, TNR_PRESETS } from "../../../ffi/algorithms/temporal/temporal_noise_reduction.ts";
import { float } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { operation } from "../declaration.ts";
import { CARD } from "../known_answer.ts";

const DenoisePreset = new Names("preset", namesOf(TNR_PRESETS), /^VPI_TNR_PRESET_/)
  .schema("DenoisePreset", "The kind of scene. Those for less light expect more noise.");

const SEMIPLANAR = ["NV12_ER", "NV12_ER_BL"] as const;

export const denoise = operation({
  name: "denoise",
  summary: "Reduce a video's noise with its earlier frames",
  operands: { input: { kind: "image", about: "The next frame." } },
  results: {
    output: { kind: "image", about: "The image to write. What is remembered of earlier frames stays with it." },
  },
  fields: {
    strength: float(0, 1).optional().describe("More removes more noise, and more detail. The default is 0.5."),
    preset: DenoisePreset.optional(),
  },
  defaults: { strength: 0.5, preset: "DEFAULT" },
  example: { strength: 0.8 },
  backends: { CUDA: SEMIPLANAR, VIC: [...SEMIPLANAR, "YUYV_ER", "YUYV_ER_BL", "UYVY_ER", "UYVY_ER_BL"] },
  algorithm: temporalNoiseReduction,
  plan: ({ input: { width, height, format } }, { strength, preset }) => ({
    results: { output: {} },
    params: { strength, preset, format },
    settings: null,
    // Two frames, of at most two bytes a pixel and with padded rows.
    workingBytes: 2 * 2 * (width + 64) * height,
  }),
  async check(bench) {
    const [level, reach] = [128, 6];
    for (let frame = 1; frame <= 6; frame++) {
      const noise = (x: number, y: number) => Math.sin(x * 12.9898 + y * 78.233 + frame) * 43_758.5453 % 1;
      await bench.run({ input: bench.image(CARD, (x, y) => Math.round(level + reach * noise(x, y))), strength: 1 });
    }
    const { width, height, at } = bench.pixels();
    const errors = Array.from({ length: width }, (_, x) => Math.abs(at(x, height / 2) - level));
    // It is half of `reach` in each frame.
    bench.expect("The mean error", errors.reduce((sum, it) => sum + it) / width, 0, 0.4 * reach);
  },
});
