// @ts-check
/** Ids for results: `gaussian`, `gaussian-2`, `orb-descriptors`. They are short, so that a list tells them apart. */
/** @import { Role } from "../types.d.ts" */
import { freeId } from "../core/ids.js";
import { ownMakerOf, readsOf, recentSteps, storedSteps, writesOf } from "../core/steps.js";
import { objectsOf } from "../core/store.js";

/**
 * Running again on the same input overwrites the last result, unless `fresh`. Nothing else is ever overwritten.
 * @param {{ op: string, input: string, fresh: boolean }} run @param {Role} result
 */
export function suggestId({ op, input, fresh }, { field, kind }) {
  const stem = field === "output" ? op : `${op}-${field}`;
  const stored = new Set(storedSteps().flatMap((step) => [...readsOf(step), ...writesOf(step)]).map(({ id }) => id));
  const last = recentSteps().findLast((step) => step.op === op && step.input === input);
  const id = String(last?.[field]);
  const isOwn = last && id.replace(/-\d+$/, "") === stem && !stored.has(id) && ownMakerOf({ kind, id }) === last;
  return isOwn && !fresh ? id : freeId(stem, new Set([...stored, ...objectsOf(kind).map(({ id }) => id)]));
}
