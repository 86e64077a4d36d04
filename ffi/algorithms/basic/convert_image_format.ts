import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";

export const CONVERSION_POLICIES = { CLAMP: 0, CAST: 1 } as const;

/** What becomes of each value: `value * scale + offset`, limited by the policy. */
export interface Scaling {
  readonly policy: keyof typeof CONVERSION_POLICIES;
  readonly scale: number;
  readonly offset: number;
}

const PARAMS = { policy: 0, scale: 4, offset: 8 };

export const convertImageFormat = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitConvertImageFormatParams: status(/* VPIConvertImageFormatParams *params */ "buffer"),
    vpiSubmitConvertImageFormat: submits(
      /* VPIImage input */ "pointer", /* VPIImage output */ "pointer", /* const VPIConvertImageFormatParams * */ "buffer",
    ),
  },
  structs: { VPIConvertImageFormatParams: PARAMS },
  enums: { "CONVERSION_*": CONVERSION_POLICIES },
  versions: ["1.0+"],
  confirm(vpi) {
    const params = newStruct();
    return vpi.vpiInitConvertImageFormatParams(params) === 0 && params.getFloat32(PARAMS.scale, true) === 1;
  },
  call(job, { input, output }: ImageToImage, { policy, scale, offset }: Scaling) {
    const params = job.defaults(job.vpi.vpiInitConvertImageFormatParams);
    params.setInt32(PARAMS.policy, CONVERSION_POLICIES[policy], true);
    params.setFloat32(PARAMS.scale, scale, true);
    params.setFloat32(PARAMS.offset, offset, true);
    job.submit(job.vpi.vpiSubmitConvertImageFormat, input.pointer, output.pointer, params);
  },
});
