import type { ImageFormatName } from "../../abi/formats.ts";
import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import { Format } from "../../handles/format.ts";
import { algorithm } from "../algorithm.ts";
import { convertImageFormat } from "../basic/convert_image_format.ts";
import { type ImageToImage, submits } from "../common.ts";

export const TNR_PRESETS = {
  DEFAULT: 0,
  OUTDOOR_LOW_LIGHT: 1,
  OUTDOOR_MEDIUM_LIGHT: 2,
  OUTDOOR_HIGH_LIGHT: 3,
  INDOOR_LOW_LIGHT: 4,
  INDOOR_MEDIUM_LIGHT: 5,
  INDOOR_HIGH_LIGHT: 6,
} as const;

export interface DenoiseParams {
  readonly preset: keyof typeof TNR_PRESETS;
  readonly strength: number;
  /** Of the input. */
  readonly format: ImageFormatName;
}

const PARAMS = { preset: 0, strength: 4 };
const VERSIONS = { DEFAULT: 0 };

export const temporalNoiseReduction = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitTemporalNoiseReductionParams: status(/* VPITNRParams *params */ "buffer"),
    vpiCreateTemporalNoiseReduction: status(
      /* uint64_t backends */ "u64", /* int32_t width */ "i32", /* int32_t height */ "i32", /* VPIImageFormat */ "u64",
      /* VPITNRVersion */ "i32", /* VPIPayload *payload */ "buffer",
    ),
    vpiSubmitTemporalNoiseReduction: submits(
      /* VPIPayload */ "pointer", /* VPIImage prevFrame */ "pointer", /* VPIImage curFrame */ "pointer",
      /* VPIImage outFrame */ "pointer", /* const VPITNRParams * */ "buffer",
    ),
  },
  structs: { VPITNRParams: PARAMS },
  enums: { "TNR_PRESET_*": TNR_PRESETS, "TNR_*": VERSIONS },
  // Before 1.2 the preset and the strength belong to the payload.
  versions: ["1.2", "3.0+"],
  confirm(vpi, binding) {
    const params = newStruct();
    return convertImageFormat.available(binding) && vpi.vpiInitTemporalNoiseReductionParams(params) === 0 &&
      params.getFloat32(PARAMS.strength, true) === 0.5;
  },
  call(job, { input, output }: ImageToImage, params: DenoiseParams) {
    const { width, height, format } = input.describe();
    const payload = job.payload((out) =>
      job.vpi.vpiCreateTemporalNoiseReduction(job.backend, width, height, format, VERSIONS.DEFAULT, out)
    );
    const struct = job.defaults(job.vpi.vpiInitTemporalNoiseReductionParams);
    struct.setInt32(PARAMS.preset, TNR_PRESETS[params.preset], true);
    struct.setFloat32(PARAMS.strength, params.strength, true);
    // VPI must be given its own last output, untouched, and another image to write. So two take turns.
    const memory = job.keep("memory", () => ({ runs: 0, format: new Format(job.binding, params.format, format) }));
    const frame = (run: number) => job.image(`frame ${run % 2}`, { width, height, format: memory.format });
    const [previous, result] = [memory.runs > 0 ? frame(memory.runs - 1).pointer : null, frame(memory.runs++)];
    job.submit(job.vpi.vpiSubmitTemporalNoiseReduction, payload, previous, input.pointer, result.pointer, struct);
    return convertImageFormat.call(job.site, { input: result, output }, { policy: "CLAMP", scale: 1, offset: 0 });
  },
});
