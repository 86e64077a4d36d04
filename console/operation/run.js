// @ts-check
/** Runs a form, and opens what it made. */
/** @import { Call } from "../core/api.js" */
/** @import { OperationResult, Step } from "../types.d.ts" */
/** @import { OperationForm } from "./form.js" */
import { contextPath, Problem } from "../core/api.js";
import { rememberRun } from "../core/steps.js";
import { state } from "../core/store.js";
import { perform } from "../ui/history.js";
import { reveal } from "../ui/reveal.js";

/** @param {Step} step @returns {Call} */
export function callOf({ op, ...json }) {
  return { method: "POST", path: `${contextPath(state.place.context)}/operations/${op}`, json };
}

/** Gives a sentence on how it went. @param {OperationForm} form */
export async function run(form) {
  const { context } = state.place;
  const attempt = async () => {
    const step = form.step();
    /** @type {OperationResult} */
    const result = await (await perform(`Run ${step.op}`, callOf(step))).json();
    rememberRun(context, step, Object.values(result.outputs));
    return result;
  };
  const result = await attempt().catch((error) => {
    // The last result has another size or format. It stays, and this one gets the next name.
    const isMismatch = error instanceof Problem && error.code === "shape_mismatch";
    if (isMismatch && context === state.place.context && form.nameResults({ fresh: true })) return attempt();
    throw error;
  });
  if (context === state.place.context) reveal(result.output);
  return reportOf(result);
}

/** @param {OperationResult} result */
function reportOf({ outputs, backend, milliseconds, conversions, truncated }) {
  const made = new Intl.ListFormat("en").format(Object.values(outputs).map(({ id }) => id));
  const routes = new Set(conversions.filter(({ from, to }) => from !== to).map(({ from, to }) => `${from} to ${to}`));
  return `Made ${made} in ${milliseconds.toFixed(2)} ms on ${backend}.` +
    (routes.size ? ` Converted ${[...routes].join(", ")}.` : "") +
    (truncated ? " It is full, so there may be more." : "");
}
