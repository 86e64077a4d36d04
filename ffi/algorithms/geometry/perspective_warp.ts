import { BORDERS, type Interpolation, INTERPOLATIONS } from "../../abi/enums.ts";
import { status } from "../../abi/symbols.ts";
import type { ArrayHandle } from "../../handles/array.ts";
import { algorithm, oneOf } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";
import type { Job } from "../job.ts";
import { adjugate, floatsOf, isSingular, type Matrix } from "./matrix.ts";

type Handles = ImageToImage & { readonly transform: ArrayHandle | undefined };

interface Params {
  /** If there is none, it is the first element of `transform`. */
  readonly matrix: Matrix | undefined;
  /** It leads from the output to the input. */
  readonly inverse: boolean;
  readonly interpolation: Interpolation;
}

const FLAGS = { INVERSE: 1n };

/** VPI takes the matrix by value, so this waits for a step that may still be writing it. */
function readTransform(job: Job, transform: ArrayHandle): Promise<Matrix> {
  return job.onHost(transform, "READ", ([elements]) => {
    if (transform.size === 0) throw job.refusal("The transform array is empty: it has no matrix to warp with");
    const { buffer, byteOffset } = elements!.bytes;
    const values = new DataView(buffer, byteOffset);
    const matrix = [0, 1, 2].map((y) => [0, 1, 2].map((x) => values.getFloat32(4 * (3 * y + x), true)));
    if (!matrix.flat().every(Number.isFinite)) throw job.refusal("The transform has a value that is not finite");
    if (isSingular(matrix)) throw job.refusal("The transform is singular: it maps the image to a line or a point");
    return matrix;
  });
}

const withGrid = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitPerspectiveWarp: submits(
      /* VPIImage input */ "pointer", /* const VPIPerspectiveTransform */ "buffer", /* VPIImage output */ "pointer",
      /* const VPIWarpGrid * */ "pointer", /* VPIInterpolationType */ "i32", /* VPIBorderExtension */ "i32", /* uint64_t flags */ "u64",
    ),
  },
  enums: { "WARP_*": FLAGS },
  versions: ["3.2+"],
  async call(job, { input, output, transform }: Handles, { matrix, inverse, interpolation }: Params) {
    const xform = floatsOf(matrix ?? await readTransform(job, transform!));
    const how = [INTERPOLATIONS[interpolation], BORDERS.ZERO, inverse ? FLAGS.INVERSE : 0n] as const;
    job.submit(job.vpi.vpiSubmitPerspectiveWarp, input.pointer, xform, output.pointer, null, ...how);
  },
});

const withPayload = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiCreatePerspectiveWarp: status(/* uint32_t backends */ "u64", /* VPIPayload * */ "buffer"),
    vpiSubmitPerspectiveWarp: submits(
      /* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* const VPIPerspectiveTransform */ "buffer",
      /* VPIImage output */ "pointer", /* VPIInterpolationType */ "i32", /* VPIBorderExtension */ "i32", /* uint32_t flags */ "u32",
    ),
  },
  versions: ["1.0", "1.2"],
  async call(job, { input, output, transform }: Handles, { matrix, inverse, interpolation }: Params) {
    const given = matrix ?? await readTransform(job, transform!);
    // The value of the flag for an inverse is not recorded for these releases.
    const xform = floatsOf(inverse ? adjugate(given) : given);
    const payload = job.payload((out) => job.vpi.vpiCreatePerspectiveWarp(job.backend, out));
    const how = [INTERPOLATIONS[interpolation], BORDERS.ZERO, 0] as const;
    job.submit(job.vpi.vpiSubmitPerspectiveWarp, payload, input.pointer, xform, output.pointer, ...how);
  },
});

export const perspectiveWarp = oneOf(withGrid, withPayload);
