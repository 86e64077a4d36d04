// @ts-check
/// <reference lib="dom" />
/** The open context's stored pipelines, and how their runs are going. */
/** @import { PipelineInfo } from "../types.d.ts" */
import { pipelinePath } from "../core/api.js";
import { recentSteps, writesOf } from "../core/steps.js";
import { listed, state, subscribe } from "../core/store.js";
import { countText, messageOf, plural, rateText } from "../core/text.js";
import { propose } from "../ui/action_dialog.js";
import { byId, element, keyedList, setText } from "../ui/dom.js";
import { perform } from "../ui/history.js";
import { pointAt, reveal } from "../ui/reveal.js";
import { proposePipeline } from "./save.js";

export function mountPipelines() {
  const show = keyedList(byId("pipelines", HTMLElement), pipelineRow);
  const save = byId("pipeline-save", HTMLButtonElement);
  save.onclick = proposePipeline;
  subscribe(() => {
    const { pipelines } = state;
    show(pipelines);
    save.disabled = recentSteps().length === 0;
    setText(byId("pipelines-count", HTMLElement), pipelines.length ? countText(pipelines.length) : "");
    byId("pipelines-note", HTMLElement).hidden = pipelines.length > 0;
  });
}

function pipelineRow() {
  const wide = () => element("small", { className: "wide" });
  const [name, rate, chain, tally] = [element("strong"), element("small", { className: "rate" }), wide(), wide()];
  const link = element("a", {}, name, rate, chain, tally);
  const trouble = element("p", { className: "error" });
  const button = (/** @type {string} */ text) => element("button", { className: "quiet" }, text);
  const [runButton, deleteButton] = [button("Run"), button("Delete")];
  let refusal = "";
  return {
    node: element("li", {}, link, element("div", { className: "buttons" }, runButton, deleteButton), trouble),
    /** @param {PipelineInfo} pipeline */
    show(pipeline) {
      const { id, input, steps, live, fps, lastError } = pipeline, result = resultOf(pipeline);
      if (result) pointAt(link, result);
      else link.removeAttribute("href");
      setText(name, id);
      setText(rate, fps ? rateText(fps) : live ? "live, waiting" : "on request");
      rate.classList.toggle("moving", fps > 0);
      setText(chain, [input, ...steps.map(({ op }) => op)].join(" → "));
      setText(tally, tallyOf(pipeline));
      setText(trouble, lastError ? `Last error: ${lastError}` : refusal);
      [runButton.ariaLabel, deleteButton.ariaLabel] = [`Run ${id}`, `Delete ${id}`];
      runButton.onclick = async () => {
        refusal = await run(pipeline).then(() => "", messageOf);
        setText(trouble, refusal);
      };
      deleteButton.onclick = () => remove(id);
    },
  };
}

/** @param {PipelineInfo} pipeline */
function tallyOf({ runs, skipped, failed, milliseconds }) {
  const counts = [plural(runs, "run"), `${countText(skipped)} skipped`];
  if (failed) counts.push(`${countText(failed)} failed`);
  if (runs) counts.push(`${milliseconds.toFixed(1)} ms`);
  return counts.join(" · ");
}

/** What the last step wrote, once it has run. @param {PipelineInfo} pipeline */
function resultOf({ steps }) {
  const output = steps.slice(-1).flatMap(writesOf).find(({ field }) => field === "output");
  return output && listed(output);
}

/** @param {PipelineInfo} pipeline */
async function run(pipeline) {
  const { id } = pipeline, { context } = state.place;
  const call = { path: `${pipelinePath(context, id)}/run`, saveAs: `${id}.raw` };
  await (await perform(`Run ${id}`, { method: "POST", ...call })).body?.cancel();
  const result = resultOf(pipeline);
  if (result && context === state.place.context) reveal(result);
}

/** @param {string} id */
function remove(id) {
  const path = pipelinePath(state.place.context, id);
  propose({
    title: `Delete ${id}`,
    verb: "Delete",
    content: [element("p", {}, "Its images and arrays stay.")],
    call: () => ({ method: "DELETE", path }),
  });
}
