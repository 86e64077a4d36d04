/** A camera's matrix, as OpenCV's calibration gives it. */
import { invalid } from "../base/errors.ts";
import { Rows } from "./matrices.ts";

const FORM = "[[fx, skew, cx], [0, fy, cy], [0, 0, 1]]";

export const CameraMatrix = Rows.describe(`As OpenCV's calibration gives it: \`${FORM}\`.`);

/**
 * The six numbers of a `VPICameraIntrinsic`. The matrix may lack its last row, as VPI's does, or have a fourth column,
 * as a projection from stereo rectification does.
 */
export function intrinsicsOf(field: string, rows: readonly (readonly number[])[]): number[] {
  const matrix = rows.every((row) => row.length === 4) ? rows.map((row) => row.slice(0, 3)) : rows;
  if (matrix.length < 2 || matrix.length > 3 || matrix.some((row) => row.length !== 3)) {
    throw invalid(field, `A camera matrix has three rows of three numbers: ${FORM}`);
  }
  const numbers = matrix.flat();
  const [fx = 0, , , below, fy = 0, , left = 0, middle = 0, right = 1] = numbers;
  if (below !== 0 || left !== 0 || middle !== 0 || right !== 1) {
    throw invalid(field, `A camera matrix has the form ${FORM}. If yours has cx and cy in its last row, transpose it`);
  }
  if (Math.fround(fx) <= 0 || Math.fround(fy) <= 0) {
    throw invalid(field, `The focal lengths are ${fx} and ${fy}, but must be above 0: with 0 the matrix is singular`);
  }
  return numbers.slice(0, 6);
}
