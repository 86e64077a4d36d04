// @ts-check
/** What images and arrays have in common. */
/** @import { ObjectInfo } from "../types.d.ts" */
import { hasStatus, objectPath, Problem, send } from "./api.js";
import { state } from "./store.js";
import { messageOf } from "./text.js";

/** @param {ObjectInfo} object */
export function isWriteLocked({ locks }) {
  return locks.some(({ mode }) => mode !== "READ");
}

/**
 * Whether another process can write it, which its revision would not show.
 * @param {ObjectInfo} object
 * @returns {boolean}
 */
export function isShared(object) {
  if (object.memory) return true;
  const parent = object.kind === "image" ? object.view?.parent : undefined;
  return parent !== undefined && state.images.some((image) => image.id === parent && isShared(image));
}

/** @param {string} context @param {ObjectInfo} object @param {string} query @param {AbortSignal} [signal] */
export async function readData(context, object, query, signal) {
  if (isWriteLocked(object)) throw new Problem(423, "Locked");
  return await send({ path: `${objectPath(context, object)}/data?${query}` }, signal);
}

/** Of the data in an answer, which may be newer than the lists. @param {Response} response */
export function revisionOf(response) {
  return Number(response.headers.get("vpi-revision"));
}

/** A lock is part of normal work, and is not told as a failure. @param {unknown} error */
export function whyUnread(error) {
  return hasStatus(error, 423) ? "Locked by a writer. It will show when the lock is released." : messageOf(error);
}
