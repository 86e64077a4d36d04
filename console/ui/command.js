// @ts-check
/// <reference lib="dom" />
/** A request shown as a curl command, with a button that copies it. */
/** @import { Call } from "../core/api.js" */
import { curlOf } from "../core/curl.js";
import { currentToken } from "../core/token.js";
import { element, setText } from "./dom.js";

/** @param {string} title */
export function commandView(title) {
  const code = element("code");
  const button = element("button", { type: "button", className: "quiet", ariaLive: "polite" }, "Copy");
  button.onclick = async () => {
    button.textContent = await copy(code) ? "Copied" : "Press Ctrl+C";
    setTimeout(() => button.textContent = "Copy", 2000);
  };
  return {
    node: element("div", { className: "command" }, element("span", {}, title), button, code),
    show: (/** @type {Call} */ call) =>
      setText(code, curlOf(call, { base: document.baseURI, needsToken: Boolean(currentToken()) })),
  };
}

/** If the browser allows neither way, the text is left selected. @param {HTMLElement} node */
async function copy(node) {
  try {
    await navigator.clipboard.writeText(node.textContent ?? "");
    return true;
  } catch {
    // Plain HTTP to a board's address has no clipboard API.
    getSelection()?.selectAllChildren(node);
    return document.execCommand("copy");
  }
}
