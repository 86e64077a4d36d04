/** Kernels as fields: lists of weights, or lists of rows. */
import { z } from "@hono/zod-openapi";
import { invalid } from "../../base/errors.ts";
import { Finite } from "../matrices.ts";

const LARGEST = 11;

function listOf<Item extends z.ZodType>(item: Item, what: string) {
  const error = ({ input }: { input?: unknown }) =>
    `The kernel is too large: it has ${(input as unknown[]).length} ${what}, and VPI takes at most ${LARGEST}`;
  return z.array(item).max(LARGEST, { error });
}

export const Weights = listOf(Finite, "weights");
export const WeightRows = listOf(listOf(Finite, "columns"), "rows");

const error = "A mask has only 0 and 1";
export const MaskRows = listOf(listOf(z.int({ error }).min(0, { error }).max(1, { error }), "columns"), "rows");

export function checkRectangular(kernel: readonly (readonly number[])[]): void {
  const width = kernel[0]!.length;
  if (width === 0) throw invalid("kernel", "The kernel's first row is empty");
  const row = kernel.findIndex(({ length }) => length !== width);
  if (row < 0) return;
  const message = `The kernel is ragged: row 0 has a length of ${width}, but row ${row} of ${kernel[row]!.length}`;
  throw invalid("kernel", message);
}
