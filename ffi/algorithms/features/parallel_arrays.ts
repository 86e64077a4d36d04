import type { ArrayTypeName } from "../../abi/elements.ts";
import type { ArrayHandle } from "../../handles/array.ts";
import type { Job, Pointer } from "../job.ts";
import { readElements, writeElements } from "./elements.ts";

type Result = readonly [array: ArrayHandle | undefined, type: ArrayTypeName];

/**
 * Runs a detector that fills two arrays of one capacity: `most`, or less if a result has less room. For a result that is
 * not wanted or is larger, it gets an array that is kept under the result's name.
 */
export async function fillTogether(
  job: Job,
  results: Readonly<Record<string, Result>>,
  most: number,
  submit: (first: Pointer, second: Pointer) => void,
): Promise<void> {
  const lists = Object.entries(results).map(([name, [array, type]]) => (
    { name, array, type, room: array?.describe().capacity ?? Infinity }
  ));
  const capacity = Math.min(most, ...lists.map(({ room }) => room));
  const used = lists.map(({ name, array, type, room }) =>
    room === capacity ? array! : job.array(name, { type, capacity })
  );
  submit(used[0]!.pointer, used[1]!.pointer);
  for (const [index, { array }] of lists.entries()) {
    if (!array || array === used[index]) continue;
    await job.sync();
    writeElements(array, readElements(used[index]!));
  }
}
