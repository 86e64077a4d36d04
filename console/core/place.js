// @ts-check
/// <reference lib="dom" />
/** The URL's fragment says what is open, so that links, bookmarks and the back button work. */
/** @import { Place } from "./store.js" */
import { state, update } from "./store.js";
import { refresh } from "./sync.js";

/**
 * Naming a context closes all that is not named with it, and another image takes away what was drawn over this one.
 * @param {Partial<Place>} change
 */
export function linkTo(change) {
  const isOtherImage = change.image !== undefined && change.image !== state.place.image;
  const place = change.context ? change : { ...state.place, ...isOtherImage && { points: "", from: "" }, ...change };
  return `#${new URLSearchParams(Object.entries(place).filter(([, id]) => id))}`;
}

/** @param {Partial<Place>} change */
export function go(change) {
  location.hash = linkTo(change);
  readPlace();
}

export function readPlace() {
  const query = new URLSearchParams(location.hash.slice(1));
  const [context, image = "", array = "", points = "", from = ""] = ["context", "image", "array", "points", "from"]
    .map((name) => query.get(name) ?? "");
  const place = { context: context || "global", image, array, points, from };
  if (place.context === state.place.context) return update({ place });
  update({ place, images: [], arrays: [], pipelines: [], loaded: false });
  refresh();
}
