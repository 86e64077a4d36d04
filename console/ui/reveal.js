// @ts-check
/// <reference lib="dom" />
/** Opens an object in the way that shows most of it. */
/** @import { Place } from "../core/store.js" */
/** @import { ObjectInfo } from "../types.d.ts" */
import { go, linkTo } from "../core/place.js";
import { sourceImageOf, startsOf } from "../core/steps.js";
import { listed } from "../core/store.js";
import { isDrawable } from "../overlay/shapes.js";
import { byId } from "./dom.js";

/** Points and tags are drawn over their image, if that is known. @param {ObjectInfo} object @returns {Partial<Place>} */
function placeOf(object) {
  const { kind, id } = object;
  const image = kind === "array" && isDrawable(object) && sourceImageOf(id);
  if (!image || !listed({ kind: "image", id: image })) return { [kind]: id };
  return { image, array: id, points: id, from: startsOf(object) };
}

/** On a phone the panel may be far from what was pressed, even if it is open already. @param {ObjectInfo} object */
export function reveal(object) {
  const place = placeOf(object);
  go(place);
  byId(place.image ? "image-panel" : "array-panel", HTMLElement).scrollIntoView({ block: "nearest" });
}

/** @param {HTMLAnchorElement} link @param {ObjectInfo} object */
export function pointAt(link, object) {
  link.href = linkTo(placeOf(object));
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    reveal(object);
  };
}
