// @ts-check
/// <reference lib="dom" />
/** Chooses an operation, and shows its form. */
/** @import { Operation } from "./catalog.js" */
import { Problem } from "../core/api.js";
import { subscribe, update } from "../core/store.js";
import { messageOf } from "../core/text.js";
import { pause } from "../core/time.js";
import { commandView } from "../ui/command.js";
import { byId, element, setText } from "../ui/dom.js";
import { loadOperations } from "./catalog.js";
import { isMain, OperationForm } from "./form.js";
import { callOf, run } from "./run.js";

const menu = byId("operation", HTMLSelectElement);
const node = byId("operation-form", HTMLFormElement);
const more = byId("operation-more", HTMLDetailsElement);
const help = byId("operation-help", HTMLElement);
const outcome = byId("operation-outcome", HTMLElement);

export async function mountOperationPanel() {
  const operations = await loadOperations().catch((error) => tell("error", messageOf(error)));
  if (!operations) return void pause(2000).then(mountOperationPanel);
  const forms = new Map(operations.map((operation) => [operation.name, new OperationForm(operation)]));
  const command = commandView("As a command");
  let running = false;

  function render() {
    const form = forms.get(menu.value);
    if (!form) return;
    // What is being run stays on show, although its result already changes the lists.
    if (!running) form.sync();
    command.show(callOf(form.step()));
    setText(byId("operation-summary", HTMLElement), `${form.operation.summary}. ${form.operands.lack}`.trim());
    const folded = form.fields.filter((field) => !isMain(field)), set = folded.filter(({ control }) => control.value);
    setText(byId("operation-folded", HTMLElement), (set.length ? set : folded).map(({ name }) => name).join(", "));
    byId("operation-folded", HTMLElement).classList.toggle("set", set.length > 0);
    // Unlike `disabled`, this leaves the button its focus.
    byId("operation-run", HTMLButtonElement).ariaDisabled = String(running || Boolean(form.operands.lack));
  }

  function choose() {
    const form = forms.get(menu.value);
    const nodes = (/** @type {boolean} */ main) =>
      form?.fields.filter((it) => isMain(it) === main).map((it) => it.node) ?? [];
    byId("operation-fields", HTMLElement).replaceChildren(...nodes(true));
    byId("operation-options", HTMLElement).replaceChildren(...nodes(false));
    help.textContent = "";
    tell("note", form ? "" : "The loaded library has none.");
    form?.sync();
    render();
  }

  menu.onchange = choose;
  node.oninput = render;
  // The help stays when its field is left, or the button below it would move from under the pointer.
  node.addEventListener("focusin", ({ target }) => {
    const field = forms.get(menu.value)?.fields.find(({ control }) => control === target);
    if (field) help.textContent = `${field.name}: ${field.control.title}`;
  });
  // The browser cannot point at a field that is folded away.
  more.addEventListener("invalid", () => more.open = true, { capture: true });
  node.onsubmit = async (event) => {
    event.preventDefault();
    const form = forms.get(menu.value);
    if (!form || running) return;
    running = true;
    render();
    await submit(form);
    running = false;
    render();
  };
  menu.replaceChildren(...groupsOf(operations));
  node.append(command.node);
  update({ operations });
  subscribe(render);
  choose();
}

/** @param {Operation[]} operations */
function groupsOf(operations) {
  return [...new Set(operations.map(({ family }) => family))].map((label) => {
    const members = operations.filter(({ family }) => family === label);
    return element(
      "optgroup",
      { label },
      ...members.map(({ name, summary }) => new Option(`${name}: ${summary}`, name)),
    );
  });
}

/** @param {OperationForm} form */
async function submit(form) {
  form.markInvalid([]);
  tell("note", "Running…");
  try {
    tell("note", await run(form));
  } catch (error) {
    tell("error", messageOf(error));
    if (error instanceof Problem) form.markInvalid(error.fields);
    if (more.querySelector('[aria-invalid="true"]')) more.open = true;
    outcome.scrollIntoView({ block: "nearest" });
  }
}

/** @param {"note" | "error"} kind @param {string} text */
function tell(kind, text) {
  outcome.className = kind;
  outcome.textContent = text;
  return undefined;
}
