import { ServiceError } from "../../base/errors.ts";
import type { Part } from "../rows.ts";
import type { StoredArray } from "./stored_array.ts";

/** JSON takes up to this many bytes for each raw one. */
const JSON_GROWTH = 8;

export function checkJsonHolds({ context, elementBytes }: StoredArray, { byteLength }: Part): void {
  const most = Math.floor(context.platform.limits.maxJson / JSON_GROWTH / elementBytes);
  if (byteLength <= most * elementBytes) return;
  throw new ServiceError(
    "too_large",
    `JSON holds at most ${most} such elements, not ${byteLength / elementBytes}. ` +
      "Pick some with offset= and count=, use raw or npy, or raise --max-json",
  );
}
