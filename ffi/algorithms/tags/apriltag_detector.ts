import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";

export const TAG_FAMILIES = {
  "16H5": 1,
  "25H9": 2,
  "36H10": 3,
  "36H11": 4,
  CIRCLE21H7: 5,
  CIRCLE49H12: 6,
  CUSTOM48H12: 7,
  STANDARD41H12: 8,
  STANDARD52H13: 9,
} as const;

export type TagFamily = keyof typeof TAG_FAMILIES;

export interface DetectorParams {
  readonly family: TagFamily;
  readonly maxBitsCorrected: number;
  /** Fewer than the family has. None means all. */
  readonly ids: readonly number[];
}

const PARAMS = { tagIdFilter: 0, tagIdFilterSize: 8, maxBitsCorrected: 12, family: 16 };

export const aprilTagDetector = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitAprilTagDecodeParams: status(/* VPIAprilTagDecodeParams *params */ "buffer"),
    vpiCreateAprilTagDetector: status(
      /* uint64_t backends */ "u64", /* int32_t inputWidth */ "i32", /* int32_t inputHeight */ "i32",
      /* const VPIAprilTagDecodeParams * */ "buffer", /* VPIPayload *payload */ "buffer",
    ),
    vpiSubmitAprilTagDetector: submits(
      /* VPIPayload */ "pointer", /* uint32_t maxDetections */ "u32", /* VPIImage input */ "pointer",
      /* VPIArray outDetections */ "pointer",
    ),
  },
  structs: { VPIAprilTagDecodeParams: PARAMS },
  enums: { "APRILTAG_*": TAG_FAMILIES },
  // 4.1 adds a family, which may have moved the others' numbers.
  versions: ["3.2-4.0"],
  // For 4.0 the layout is not recorded, so the defaults must lie where they do in 3.2.
  confirm(vpi) {
    const params = newStruct();
    return vpi.vpiInitAprilTagDecodeParams(params) === 0 && params.getInt32(PARAMS.maxBitsCorrected, true) === 2 &&
      params.getInt32(PARAMS.family, true) === TAG_FAMILIES["36H11"];
  },
  call(job, { input, output }: ImageToArray, { family, maxBitsCorrected, ids }: DetectorParams) {
    const { vpi } = job;
    const payload = job.payload((out) => {
      const { width, height } = input.describe();
      const struct = job.defaults(vpi.vpiInitAprilTagDecodeParams);
      struct.setInt32(PARAMS.family, TAG_FAMILIES[family], true);
      struct.setInt32(PARAMS.maxBitsCorrected, maxBitsCorrected, true);
      if (ids.length > 0) {
        // An address in a struct keeps nothing alive.
        const filter = job.keep("ids", () => Uint16Array.from(ids));
        struct.setBigUint64(PARAMS.tagIdFilter, Deno.UnsafePointer.value(Deno.UnsafePointer.of(filter)), true);
        struct.setInt32(PARAMS.tagIdFilterSize, ids.length, true);
      }
      return vpi.vpiCreateAprilTagDetector(job.backend, width, height, struct, out);
    });
    job.submit(vpi.vpiSubmitAprilTagDetector, payload, output.describe().capacity, input.pointer, output.pointer);
  },
});
