/** Lists of numbers as fields. A matrix is a list of rows, but may also be pasted as a calibration file has them. */
import { z } from "@hono/zod-openapi";
import { isSingular, type Matrix } from "../../ffi/algorithms/geometry/matrix.ts";
import { invalid } from "../base/errors.ts";

const error = "It must be a finite number that a 32-bit float holds";
export const Finite = z.number({ error }).min(-3e38, { error }).max(3e38, { error });

/** OpenCV's and ROS's files list a 3x3 or 3x4 matrix flat. */
function intoRows(value: unknown): unknown {
  if (!Array.isArray(value) || ![9, 12].includes(value.length) || value.some(Array.isArray)) return value;
  const width = value.length / 3;
  return [0, 1, 2].map((row) => value.slice(row * width, (row + 1) * width));
}

export const Rows = z.preprocess(intoRows, z.array(z.array(Finite)));

/** An empty list counts as left out, as some generated clients send one for each that is. */
export function given<List extends readonly unknown[]>(list: List | undefined): List | undefined {
  return list?.length ? list : undefined;
}

/** @param shapes As rows x columns. A missing last row is 0, 0, 1. */
export function invertible(path: string, rows: Matrix, shapes: readonly `${number}x${number}`[]): Matrix {
  const widths = [...new Set(rows.map(({ length }) => length))];
  const shape = widths.length > 1 ? "ragged" : `${rows.length}x${widths[0] ?? 0}`;
  if (!shapes.some((it) => it === shape)) {
    throw invalid(path, `The ${path} must be ${shapes.join(" or ")}, as a list of rows, but is ${shape}`);
  }
  const matrix = [...rows, [0, 0, 1]].slice(0, 3);
  if (isSingular(matrix)) throw invalid(path, `The ${path} is singular: it has no inverse`);
  return matrix;
}
