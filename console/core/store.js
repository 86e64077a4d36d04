// @ts-check
/** What the page knows. Each panel draws itself from this whenever it changes. */
/** @import { ArrayInfo, ContextInfo, ImageInfo, ObjectInfo, OperationInfo, PipelineInfo, Reference, SystemInfo } from "../types.d.ts" */

/**
 * What is open, as ids. Those that are empty are closed. `points` is drawn over the image, with arrows from `from`.
 * @typedef {{ context: string, image: string, array: string, points: string, from: string }} Place
 */

/**
 * @typedef {object} State
 * @property {Place} place
 * @property {SystemInfo} [system]
 * @property {OperationInfo[]} operations
 * @property {ContextInfo[]} contexts
 * @property {ImageInfo[]} images Of the open context.
 * @property {ArrayInfo[]} arrays Of the open context.
 * @property {PipelineInfo[]} pipelines Of the open context.
 * @property {boolean} loaded Whether those lists have arrived.
 * @property {number} changes How often the user has changed something from this page.
 * @property {string} trouble Why the last refresh failed, if it did.
 */

/** @type {State} */
const current = {
  place: { context: "", image: "", array: "", points: "", from: "" },
  operations: [],
  contexts: [],
  images: [],
  arrays: [],
  pipelines: [],
  loaded: false,
  changes: 0,
  trouble: "",
};

/** @type {(() => void)[]} */
const listeners = [];

/** @type {Readonly<State>} */
export const state = current;

/** @param {Partial<State>} change */
export function update(change) {
  Object.assign(current, change);
  for (const listener of listeners) listener();
}

/** @param {() => void} listener */
export function subscribe(listener) {
  listeners.push(listener);
}

/** @param {ObjectInfo["kind"]} kind @returns {ObjectInfo[]} */
export function objectsOf(kind) {
  return kind === "image" ? state.images : state.arrays;
}

/** @param {Reference} reference */
export function listed({ kind, id }) {
  return objectsOf(kind).find((object) => object.id === id);
}

export function openContext() {
  return state.contexts.find(({ id }) => id === state.place.context);
}

export function openImage() {
  return state.images.find(({ id }) => id === state.place.image);
}

export function openArray() {
  return state.arrays.find(({ id }) => id === state.place.array);
}
