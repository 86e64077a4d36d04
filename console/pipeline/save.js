// @ts-check
/// <reference lib="dom" />
/** Stores operations that this tab has run as a pipeline. What led to the last result is chosen to begin with. */
/** @import { Step } from "../types.d.ts" */
import { pipelinePath } from "../core/api.js";
import { freeId } from "../core/ids.js";
import { isSame, readsOf, recentSteps, writesOf } from "../core/steps.js";
import { state } from "../core/store.js";
import { propose } from "../ui/action_dialog.js";
import { element } from "../ui/dom.js";

export function proposePipeline() {
  const { context } = state.place, recent = recentSteps();
  const last = withSources(recent.slice(-1), recent);
  const choices = withSources(recent, recent).map((step) => {
    const box = element("input", { type: "checkbox", checked: last.includes(step) });
    const text = `${step.op}: ${readsOf(step).map(({ id }) => id).join(", ")} → ${step.output}`;
    return { step, box, node: element("label", { className: "check" }, box, text) };
  });
  const chosen = () => choices.filter(({ box }) => box.checked).map(({ step }) => step);
  const typed = { required: true, autocapitalize: "off", spellcheck: false };
  const id = element("input", {
    ...typed,
    value: freeId(last.at(-1)?.op ?? "", new Set(state.pipelines.map(({ id }) => id))),
  });
  const input = element("input", { ...typed, value: inputOf(last) });
  const live = element("input", { type: "checkbox", checked: true });
  const list = element("fieldset", {}, element("legend", {}, "Steps"), ...choices.map(({ node }) => node));
  let source = input.value;
  list.oninput = () => {
    if (input.value === source) input.value = inputOf(chosen());
    source = inputOf(chosen());
  };
  propose({
    title: "Save as a pipeline",
    verb: "Save",
    content: [
      element("label", { className: "field" }, element("span", {}, "Id"), id),
      list,
      element("label", { className: "field" }, element("span", {}, "Input image"), input),
      element("label", { className: "check" }, live, "Live: run whenever that image changes"),
    ],
    call() {
      const steps = chosen().map((step) => reading(step, source, input.value));
      return {
        method: "PUT",
        path: pipelinePath(context, id.value),
        json: { live: live.checked, input: input.value, steps },
      };
    },
  });
}

/** These steps, each after those of `all` that wrote what it reads. @param {Step[]} steps @param {Step[]} all */
function withSources(steps, all) {
  /** @type {Step[]} */
  const ordered = [];
  const seen = new Set();
  /** @param {Step | undefined} step */
  function add(step) {
    if (!step || seen.has(step)) return;
    seen.add(step);
    for (const read of readsOf(step)) add(all.findLast((other) => writesOf(other).some((it) => isSame(it, read))));
    ordered.push(step);
  }
  steps.forEach(add);
  return ordered;
}

/** The image that the last step's `input` goes back to, or else the first that is read. @param {Step[]} steps */
function inputOf(steps) {
  const inputOfStep = (/** @type {Step} */ step) => readsOf(step).find(({ field }) => field === "input");
  let input = steps.slice(-1).map(inputOfStep)[0];
  for (const step of steps.toReversed()) {
    if (writesOf(step).some((it) => input && isSame(it, input))) input = inputOfStep(step);
  }
  return (input?.kind === "image" ? input : steps.flatMap(readsOf).find(({ kind }) => kind === "image"))?.id ?? "";
}

/** The step with another image in place of `old`, so that what was tried on a photo can be kept for a camera. */
function reading(/** @type {Step} */ step, /** @type {string} */ old, /** @type {string} */ id) {
  const uses = readsOf(step).filter((it) => isSame(it, { kind: "image", id: old }));
  return { ...step, ...Object.fromEntries(uses.map(({ field }) => [field, id])) };
}
