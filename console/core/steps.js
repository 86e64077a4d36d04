// @ts-check
/// <reference lib="dom" />
/** How objects came to be. The service does not say, so it is known only from this tab's runs and stored pipelines. */
/** @import { ObjectInfo, Reference, Role, Step } from "../types.d.ts" */
import { listed, state, update } from "./store.js";

/** @typedef {Reference & { field: string }} Use */
/** @typedef {{ context: string, step: Step, made: (Reference & { revision: number })[] }} Run */

const [KEY, KEPT] = ["vpi-rest-runs", 100];

/** Oldest first. @type {Run[]} */
let runs = JSON.parse(sessionStorage.getItem(KEY) ?? "[]");

/** @param {Reference} one @param {Reference} other */
export function isSame(one, other) {
  return one.kind === other.kind && one.id === other.id;
}

/** @param {Step} step */
export function readsOf(step) {
  return usesOf(step, state.operations.find(({ name }) => name === step.op)?.operands);
}

/** @param {Step} step */
export function writesOf(step) {
  return usesOf(step, state.operations.find(({ name }) => name === step.op)?.results);
}

/** @param {Step} step @param {Role[]} roles @returns {Use[]} */
function usesOf(step, roles = []) {
  return roles.filter(({ field }) => step[field]).map(({ field, kind }) => ({ field, kind, id: String(step[field]) }));
}

/** It takes the place of an earlier run with the same output. */
export function rememberRun(
  /** @type {string} */ context,
  /** @type {Step} */ step,
  /** @type {ObjectInfo[]} */ results,
) {
  const made = results.map(({ kind, id, revision }) => ({ kind, id, revision }));
  const isReplaced = (/** @type {Run} */ run) =>
    run.context === context && run.made.some((old) => old.id === step.output && made.some((it) => isSame(it, old)));
  runs = [...runs.filter((run) => !isReplaced(run)), { context, step, made }].slice(-KEPT);
  sessionStorage.setItem(KEY, JSON.stringify(runs));
  update({});
}

function runsHere() {
  return runs.filter(({ context }) => context === state.place.context);
}

/** What this tab has run in the open context, oldest first. */
export function recentSteps() {
  return runsHere().map(({ step }) => step);
}

export function storedSteps() {
  return state.pipelines.flatMap(({ steps }) => steps);
}

/** The step of this tab whose result the object still holds. @param {Reference} object */
export function ownMakerOf(object) {
  const holds = (/** @type {Run["made"][0]} */ it) => isSame(it, object) && it.revision === listed(object)?.revision;
  return runsHere().findLast(({ made }) => made.some(holds))?.step;
}

/** @param {Reference} object */
export function makerOf(object) {
  return ownMakerOf(object) ?? storedSteps().findLast((step) => writesOf(step).some((it) => isSame(it, object)));
}

/** The id of the image in which an array's elements were found. @param {string} id */
export function sourceImageOf(id) {
  const maker = makerOf({ kind: "array", id });
  return maker && readsOf(maker).find(({ field, kind }) => field === "input" && kind === "image")?.id;
}

/** The id of the array that says where tracked points were before, or else nothing. @param {Reference} array */
export function startsOf(array) {
  const maker = makerOf(array), steps = storedSteps();
  if (!maker?.points) return "";
  const points = String(maker.points), detector = steps.findIndex(({ output }) => output === points);
  // Those that a later step finds are for the next frame, and not the ones that were tracked.
  if (steps.includes(maker) && detector > steps.indexOf(maker)) return "";
  // Left to itself, a tracker goes on from its last result.
  return maker.previous || detector >= 0 ? points : array.id;
}

/** Whether a feed or a live pipeline is writing it now. @param {ObjectInfo} object */
export function isMoving(object) {
  if (object.kind === "image" && object.feed?.fps) return true;
  return state.pipelines.some(({ live, fps, input, steps }) =>
    live && fps > 0 &&
    [{ kind: /** @type {const} */ ("image"), id: input }, ...steps.flatMap(writesOf)].some((it) => isSame(it, object))
  );
}
