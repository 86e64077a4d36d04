// @ts-check
/// <reference lib="dom" />
/** Shows an action before it is taken, so that it can be confirmed, or copied and run elsewhere. */
/** @import { Call } from "../core/api.js" */
import { messageOf } from "../core/text.js";
import { commandView } from "./command.js";
import { byId } from "./dom.js";
import { perform } from "./history.js";

/**
 * @typedef {object} Action
 * @property {string} title
 * @property {string} verb
 * @property {(Node | string)[]} content
 * @property {() => Call} call It follows the fields in `content`.
 * @property {(response: Response) => unknown} [done]
 */

const dialog = byId("action-dialog", HTMLDialogElement);
const confirm = byId("action-confirm", HTMLButtonElement);
const cancel = byId("action-cancel", HTMLButtonElement);
const error = byId("action-error", HTMLElement);

/** @param {Action} action */
export function propose({ title, verb, content, call, done }) {
  const command = commandView("As a command");
  const destroys = call().method === "DELETE";
  byId("action-title", HTMLElement).textContent = title;
  byId("action-content", HTMLElement).replaceChildren(...content, command.node);
  confirm.textContent = verb;
  confirm.className = destroys ? "danger" : "primary";
  error.textContent = "";
  command.show(call());

  dialog.oninput = () => command.show(call());
  cancel.onclick = () => dialog.close();
  dialog.onsubmit = async (event) => {
    event.preventDefault();
    confirm.disabled = true;
    try {
      const response = await perform(title, call());
      await done?.(response);
      dialog.close();
    } catch (failure) {
      error.textContent = messageOf(failure);
    } finally {
      confirm.disabled = false;
    }
  };
  dialog.showModal();
  if (destroys) cancel.focus();
}
