import { type Border, BORDERS } from "../../abi/enums.ts";
import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";

export interface FastParams {
  readonly circleRadius: number;
  readonly arcLength: number;
  readonly threshold: number;
  readonly nonMaxSuppression: boolean;
}

const PARAMS = { circleRadius: 0, arcLength: 4, intensityThreshold: 8, nonMaxSuppression: 12 };

/** Fills a `VPIFASTCornerDetectorParams` that starts at `at`. */
export function writeFastParams(struct: DataView, params: FastParams, at = 0): void {
  struct.setInt32(at + PARAMS.circleRadius, params.circleRadius, true);
  struct.setInt32(at + PARAMS.arcLength, params.arcLength, true);
  struct.setFloat32(at + PARAMS.intensityThreshold, params.threshold, true);
  struct.setInt8(at + PARAMS.nonMaxSuppression, Number(params.nonMaxSuppression));
}

export const fastCornerDetector = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiInitFASTCornerDetectorParams: status(/* VPIFASTCornerDetectorParams *params */ "buffer"),
    vpiSubmitFASTCornerDetector: submits(
      /* VPIImage input */ "pointer", /* VPIArray outCorners */ "pointer",
      /* const VPIFASTCornerDetectorParams * */ "buffer", /* VPIBorderExtension */ "i32",
    ),
  },
  structs: { VPIFASTCornerDetectorParams: PARAMS },
  versions: ["2.4+"],
  // Outside VPI 3 the struct's layout is not recorded, so its defaults must lie where ours would.
  confirm(vpi) {
    const params = newStruct();
    return vpi.vpiInitFASTCornerDetectorParams(params) === 0 && params.getInt32(PARAMS.circleRadius, true) === 3 &&
      params.getInt32(PARAMS.arcLength, true) === 9 && params.getFloat32(PARAMS.intensityThreshold, true) === 10;
  },
  call(job, { input, output }: ImageToArray, params: FastParams & { border: Border }) {
    const struct = job.defaults(job.vpi.vpiInitFASTCornerDetectorParams);
    writeFastParams(struct, params);
    job.submit(job.vpi.vpiSubmitFASTCornerDetector, input.pointer, output.pointer, struct, BORDERS[params.border]);
  },
});
