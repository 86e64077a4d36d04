// @ts-check
/// <reference lib="dom" />
/** Downloading and deleting, for images and arrays alike. */
/** @import { ObjectInfo } from "../types.d.ts" */
import { objectPath } from "../core/api.js";
import { go } from "../core/place.js";
import { state } from "../core/store.js";
import { propose } from "./action_dialog.js";
import { byId, element, setOptions } from "./dom.js";

const ENCODINGS = { image: ["png", "jpeg", "tiff", "npy", "raw"], array: ["json", "npy", "raw"] };

/** A file that common programs open, with the values as they are, or in RGB for YCbCr. @param {ObjectInfo} object */
function usualEncoding(object) {
  if (object.kind === "array") return "json";
  return /^(S\d|U32|F\d|2)/.test(object.format) ? "npy" : "png";
}

/** Wires the buttons in a panel's head. @param {ObjectInfo["kind"]} kind @param {() => ObjectInfo | undefined} open */
export function bindObjectActions(kind, open) {
  for (const [name, act] of Object.entries({ download, delete: remove })) {
    byId(`${kind}-${name}`, HTMLButtonElement).onclick = () => {
      const object = open();
      if (object) act(object);
    };
  }
  byId(`${kind}-close`, HTMLButtonElement).onclick = () => go({ [kind]: "" });
}

/** @param {string} context @param {ObjectInfo} object @param {string} encoding */
export function downloadCall(context, object, encoding = usualEncoding(object)) {
  return { path: `${objectPath(context, object)}/data?as=${encoding}`, saveAs: `${object.id}.${encoding}` };
}

/** @param {ObjectInfo} object */
function download(object) {
  const { context } = state.place;
  const encoding = element("select");
  setOptions(encoding, ENCODINGS[object.kind]);
  encoding.value = usualEncoding(object);
  const call = () => downloadCall(context, object, encoding.value);
  propose({
    title: `Download ${object.id}`,
    verb: "Download",
    content: [element("label", { className: "field" }, element("span", {}, "Encoding"), encoding)],
    call,
    async done(response) {
      const href = URL.createObjectURL(await response.blob());
      element("a", { href, download: call().saveAs }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
  });
}

/** @param {ObjectInfo} object */
function remove(object) {
  const path = objectPath(state.place.context, object);
  const force = element("input", { type: "checkbox" });
  propose({
    title: `Delete ${object.id}`,
    verb: "Delete",
    content: [
      element(
        "label",
        { className: "check" },
        force,
        `Remove its ${object.kind === "image" ? "locks and views" : "locks"} too`,
      ),
    ],
    call: () => ({ method: "DELETE", path: force.checked ? `${path}?force=true` : path }),
    done: () => go({ [object.kind]: "" }),
  });
}
