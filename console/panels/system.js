// @ts-check
/// <reference lib="dom" />
/** The bar at the top: the library, its backends and the memory in use. */
import { state, subscribe } from "../core/store.js";
import { sizeText } from "../core/text.js";
import { currentToken, forgetToken } from "../core/token.js";
import { byId, setText } from "../ui/dom.js";

export function mountSystem() {
  const forget = byId("forget-token", HTMLButtonElement);
  forget.onclick = forgetToken;
  subscribe(() => {
    const { system, trouble } = state;
    setText(byId("trouble", HTMLElement), trouble && `${trouble}. Trying again…`);
    forget.hidden = !currentToken();
    if (!system) return;
    const { version, library, backends, usage, limits } = system;
    const libraryNode = byId("library", HTMLElement);
    setText(byId("version", HTMLElement), version);
    setText(libraryNode, `${library.kind === "nvidia" ? "NVIDIA" : "Embedded"}, VPI ${library.version}`);
    libraryNode.title = library.path;
    setText(byId("backends", HTMLElement), backends.join(", "));
    setText(byId("memory", HTMLElement), `${sizeText(usage.bytes)} of ${sizeText(limits.maxMemory)}`);
    byId("memory-meter", HTMLProgressElement).value = usage.bytes / limits.maxMemory || 0;
  });
}
