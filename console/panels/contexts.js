// @ts-check
/// <reference lib="dom" />
/** @import { ContextInfo } from "../types.d.ts" */
import { contextPath } from "../core/api.js";
import { go, linkTo } from "../core/place.js";
import { openContext, state, subscribe } from "../core/store.js";
import { plural, sizeText } from "../core/text.js";
import { propose } from "../ui/action_dialog.js";
import { byId, element, keyedList, setText } from "../ui/dom.js";
import { record } from "../ui/history.js";

export function mountContexts() {
  const show = keyedList(byId("contexts", HTMLElement), contextRow);
  const deleteButton = byId("context-delete", HTMLButtonElement);
  deleteButton.onclick = () => remove(state.place.context);
  byId("context-new", HTMLButtonElement).onclick = create;
  subscribe(() => {
    const { contexts, loaded, place } = state;
    show(contexts);
    deleteButton.hidden = !openContext() || place.context === "global";
    const isGone = loaded && !openContext();
    setText(byId("context-note", HTMLElement), isGone ? `There is no context "${place.context}" now.` : "");
  });
}

function contextRow() {
  const [name, size, detail] = [element("strong"), element("small"), element("small", { className: "wide" })];
  const link = element("a", {}, name, size, detail);
  return {
    node: element("li", {}, link),
    /** @param {ContextInfo} context */
    show({ id, usage, backends, ttlSeconds }) {
      link.href = linkTo({ context: id });
      link.ariaCurrent = String(id === state.place.context);
      link.onclick = () => record(`List the images of ${id}`, { path: `${contextPath(id)}/images` });
      setText(name, id);
      setText(size, sizeText(usage.bytes));
      const facts = [plural(usage.images, "image"), plural(usage.arrays, "array"), backends.join(" ")];
      setText(detail, [...facts, ...ttlSeconds ? [`TTL ${ttlSeconds} s`] : []].join(" · "));
    },
  };
}

function create() {
  const id = element("input", { placeholder: "chosen by the service", autocapitalize: "off", spellcheck: false });
  propose({
    title: "New context",
    verb: "Create",
    content: [element("label", { className: "field" }, element("span", {}, "Id"), id)],
    call: () => ({ method: "POST", path: "v1/contexts", json: { id: id.value || undefined } }),
    done: async (response) => go({ context: (await response.json()).id }),
  });
}

/** @param {string} id */
function remove(id) {
  propose({
    title: `Delete ${id}`,
    verb: "Delete",
    content: [element("p", {}, "All of its images, arrays, regions and locks go with it.")],
    call: () => ({ method: "DELETE", path: contextPath(id) }),
    done: () => go({ context: "global" }),
  });
}
