// @ts-check
/// <reference lib="dom" />
/** The open context's images and arrays, a page at a time. */
/** @import { ArrayInfo, ImageInfo } from "../types.d.ts" */
import { state, subscribe } from "../core/store.js";
import { countText } from "../core/text.js";
import { Thumbnail } from "../image/thumbnail.js";
import { byId, element, keyedList, setId, setText } from "../ui/dom.js";
import { Pager } from "../ui/pager.js";
import { pointAt } from "../ui/reveal.js";

const PAGE = 12;

export function mountObjects() {
  mountList("image", () => state.images, imageCard);
  mountList("array", () => state.arrays, arrayRow);
}

/**
 * @template {{ id: string }} Item
 * @param {"image" | "array"} kind
 * @param {() => Item[]} items
 * @param {() => { node: Element, show(item: Item): void }} create
 */
function mountList(kind, items, create) {
  const show = keyedList(byId(`${kind}s`, HTMLElement), create);
  const filter = byId(`${kind}s-filter`, HTMLInputElement);
  const pager = new Pager(byId(`${kind}s-pager`, HTMLElement), PAGE, render);
  let context = "";

  function render() {
    if (context !== state.place.context) {
      context = state.place.context;
      filter.value = "";
      pager.reset();
    }
    const all = items(), text = filter.value.toLowerCase();
    const found = text ? all.filter(({ id }) => id.toLowerCase().includes(text)) : all;
    filter.hidden = all.length <= PAGE && !text;
    show(pager.slice(found));
    setText(byId(`${kind}s-count`, HTMLElement), all.length ? countText(all.length) : "");
    const note = !state.loaded ? "Loading…" : found.length ? "" : text ? "No id matches." : `No ${kind}s yet.`;
    setText(byId(`${kind}s-note`, HTMLElement), note);
  }

  filter.oninput = () => {
    pager.reset();
    render();
  };
  subscribe(render);
}

function imageCard() {
  const [thumbnail, name, detail] = [new Thumbnail(), element("strong"), element("small")];
  const link = element("a", {}, thumbnail.node, name, detail);
  return {
    node: element("li", {}, link),
    dispose: () => thumbnail.dispose(),
    /** @param {ImageInfo} image */
    show(image) {
      pointAt(link, image);
      link.ariaCurrent = String(image.id === state.place.image);
      link.title = image.id;
      setId(name, image.id);
      setText(detail, `${image.width}×${image.height} ${image.format}`);
      thumbnail.show(state.place.context, image);
    },
  };
}

function arrayRow() {
  const [name, size, type] = [element("strong"), element("small"), element("small", { className: "wide" })];
  const link = element("a", {}, name, size, type);
  return {
    node: element("li", {}, link),
    /** @param {ArrayInfo} array */
    show(array) {
      pointAt(link, array);
      link.ariaCurrent = String(array.id === state.place.array);
      setId(name, array.id);
      setText(size, `${countText(array.size)} of ${countText(array.capacity)}`);
      setText(type, array.locks.length ? `${array.type} · locked` : array.type);
    },
  };
}
