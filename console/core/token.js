// @ts-check
/// <reference lib="dom" />
/** The token is kept for this tab only, and never enters a URL. */
import { byId } from "../ui/dom.js";

const KEY = "vpi-rest-token";
const dialog = byId("token-dialog", HTMLDialogElement);
const input = byId("token", HTMLInputElement);

/** @type {Promise<void> | undefined} */
let asking;

export function currentToken() {
  return sessionStorage.getItem(KEY);
}

export function forgetToken() {
  sessionStorage.removeItem(KEY);
  location.reload();
}

/** All refused requests wait for the same answer. @param {string | null} refused */
export function askForToken(refused) {
  if (refused !== currentToken()) return Promise.resolve();
  return asking ??= new Promise((resolve) => {
    byId("token-error", HTMLElement).hidden = !refused;
    // Nothing works without the token, so Escape must not leave a dead page.
    dialog.onclose = () => asking && !dialog.open && dialog.showModal();
    dialog.onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(KEY, input.value.trim());
      input.value = "";
      asking = undefined;
      dialog.close();
      resolve();
    };
    dialog.showModal();
  });
}
