/** JSON text in pieces, between which other requests get their turn. */
import { sweep } from "../sweep.ts";

/** The text of a list whose items take `itemBytes` each in the raw form. */
export async function listInTurns(
  length: number,
  itemBytes: number,
  item: (index: number) => unknown,
): Promise<string> {
  const pieces: string[] = [];
  await sweepItems(length, itemBytes, (first, end) => {
    pieces.push(JSON.stringify(Array.from({ length: end - first }, (_, index) => item(first + index))).slice(1, -1));
  });
  return `[${pieces.join()}]`;
}

/** A `sweep` whose runs are shorter for larger items. */
export function sweepItems(length: number, itemBytes: number, visit: (first: number, end: number) => void) {
  return sweep(length * itemBytes, 1, (from, to) => {
    const [first, end] = [Math.ceil(from / itemBytes), Math.ceil(to / itemBytes)];
    if (first < end) visit(first, end);
  });
}
