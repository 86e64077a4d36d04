// @ts-check
/// <reference lib="dom" />
/** The user's actions, newest first, each as a curl command. */
/** @import { Call } from "../core/api.js" */
import { send } from "../core/api.js";
import { state, update } from "../core/store.js";
import { refresh } from "../core/sync.js";
import { commandView } from "./command.js";
import { byId, element } from "./dom.js";

const KEPT = 30;
const list = byId("history", HTMLOListElement);

/** @param {string} title @param {Call} call */
export function record(title, call) {
  const command = commandView(title);
  command.show(call);
  const item = element("li", {}, command.node);
  Array.from(list.children).find((old) => old.textContent === item.textContent)?.remove();
  list.prepend(item);
  list.children[KEPT]?.remove();
}

/** Records an action, sends it, and brings the page up to date. @param {string} title @param {Call} call */
export async function perform(title, call) {
  record(title, call);
  const response = await send(call);
  if (call.method) {
    await refresh();
    update({ changes: state.changes + 1 });
  }
  return response;
}
