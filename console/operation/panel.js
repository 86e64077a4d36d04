// @ts-check
/// <reference lib="dom" />
/** Chooses an operation, runs it and opens what it made. */
/** @import { OperationResult } from "../types.d.ts" */
import { Problem } from "../core/api.js";
import { go } from "../core/place.js";
import { state, subscribe } from "../core/store.js";
import { messageOf } from "../core/text.js";
import { pause } from "../core/time.js";
import { holdsKeypoints } from "../image/keypoints.js";
import { commandView } from "../ui/command.js";
import { byId, setOptions, setText } from "../ui/dom.js";
import { perform } from "../ui/history.js";
import { loadOperations } from "./catalog.js";
import { OperationForm } from "./form.js";

const menu = byId("operation", HTMLSelectElement);
const help = byId("operation-help", HTMLElement);
const outcome = byId("operation-outcome", HTMLElement);

export async function mountOperationPanel() {
  const operations = await loadOperations().catch((error) => tell("error", messageOf(error)));
  if (!operations) return void pause(2000).then(mountOperationPanel);
  const forms = operations.map((operation) => new OperationForm(operation));
  const node = byId("operation-form", HTMLFormElement);
  const command = commandView("As a command");
  let running = false;

  function render() {
    const form = forms[menu.selectedIndex];
    if (!form) return;
    form.sync();
    command.show(form.call());
    setText(byId("operation-summary", HTMLElement), summaryOf(form));
    // Unlike `disabled`, this leaves the button its focus.
    byId("operation-run", HTMLButtonElement).ariaDisabled = String(running || !form.input);
  }

  function choose() {
    const fields = forms[menu.selectedIndex]?.fields ?? [];
    byId("operation-fields", HTMLElement).replaceChildren(...fields.map((field) => field.node));
    help.textContent = "";
    tell("note", forms.length ? "" : "The loaded library has none.");
    render();
  }

  menu.onchange = choose;
  node.oninput = render;
  // The help stays when its field is left, or the button below it would move from under the pointer.
  byId("operation-fields", HTMLElement).addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLElement) help.textContent = `${target.getAttribute("name")}: ${target.title}`;
  });
  node.onsubmit = async (event) => {
    event.preventDefault();
    const form = forms[menu.selectedIndex];
    if (!form || running) return;
    running = true;
    render();
    await run(form);
    running = false;
    render();
  };
  setOptions(menu, operations.map(({ name }) => name));
  node.append(command.node);
  subscribe(render);
  choose();
}

/** @param {OperationForm} form */
function summaryOf({ operation: { summary, cpuFormats }, input }) {
  const fits = !input || cpuFormats.includes(input.format);
  return fits ? `${summary}.` : `${summary}. On the CPU it takes ${cpuFormats.join(", ")}, not ${input.format}.`;
}

/** @param {OperationForm} form */
async function run(form) {
  const { context } = state.place, image = form.input?.id;
  form.markInvalid([]);
  tell("note", "Running…");
  try {
    const response = await perform(`Run ${form.operation.name}`, form.call());
    /** @type {OperationResult} */
    const { output, backend, milliseconds, truncated } = await response.json();
    const more = truncated ? " It is full, so there may be more." : "";
    tell("note", `Made ${output.id} in ${milliseconds.toFixed(2)} ms on ${backend}.${more}`);
    if (context !== state.place.context) return;
    if (output.kind === "image") go({ image: output.id, points: "" });
    else go({ image, array: output.id, ...holdsKeypoints(output) && { points: output.id } });
  } catch (error) {
    tell("error", messageOf(error));
    if (error instanceof Problem) form.markInvalid(error.fields);
  }
}

/** @param {"note" | "error"} kind @param {string} text */
function tell(kind, text) {
  outcome.className = kind;
  outcome.textContent = text;
  return undefined;
}
