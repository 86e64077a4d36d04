// @ts-check
/// <reference lib="dom" />
/** The URL's fragment says what is open, so that links, bookmarks and the back button work. */
/** @import { Place } from "./store.js" */
import { state, update } from "./store.js";
import { refresh } from "./sync.js";

/** @param {Partial<Place>} change Naming a context closes all that is not named with it. */
export function linkTo(change) {
  const place = change.context ? change : { ...state.place, ...change };
  return `#${new URLSearchParams(Object.entries(place).filter(([, id]) => id))}`;
}

/** @param {Partial<Place>} change */
export function go(change) {
  location.hash = linkTo(change);
  readPlace();
}

export function readPlace() {
  const query = new URLSearchParams(location.hash.slice(1));
  const [context, image = "", array = "", points = ""] = ["context", "image", "array", "points"]
    .map((name) => query.get(name) ?? "");
  const place = { context: context || "global", image, array, points };
  if (place.context === state.place.context) return update({ place });
  update({ place, images: [], arrays: [], loaded: false });
  refresh();
}
