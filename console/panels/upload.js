// @ts-check
/// <reference lib="dom" />
/** Files that are dropped on the page, or picked, become images of the open context. */
import { objectPath } from "../core/api.js";
import { freeId } from "../core/ids.js";
import { go } from "../core/place.js";
import { state } from "../core/store.js";
import { messageOf } from "../core/text.js";
import { byId, element } from "../ui/dom.js";
import { perform } from "../ui/history.js";

export function mountUpload() {
  const picker = byId("upload-picker", HTMLInputElement);
  const veil = byId("drop-veil", HTMLElement);
  for (const id of ["upload", "welcome-upload"]) byId(id, HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    upload(Array.from(picker.files ?? []));
    picker.value = "";
  };

  // The veil covers the page, so that the drag has one element to leave.
  veil.ondragleave = () => veil.hidden = true;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    veil.textContent = `Drop to upload to ${state.place.context}`;
    veil.hidden = false;
  });
  addEventListener("drop", (event) => {
    veil.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    upload(Array.from(event.dataTransfer.files));
  });
}

/** @param {File[]} files */
async function upload(files) {
  const { context } = state.place;
  const taken = new Set(state.images.map(({ id }) => id));
  const notes = byId("upload-notes", HTMLElement);
  notes.replaceChildren();
  for (const file of files) {
    // A stray drop must not replace an image that a program uses.
    const id = freeId(stemOf(file.name), taken);
    const note = notes.appendChild(element("p", { className: "note" }, `Uploading ${file.name}…`));
    try {
      await perform(`Upload ${file.name}`, { method: "PUT", path: objectPath(context, { kind: "image", id }), file });
      taken.add(id);
      note.remove();
      if (state.place.context === context) go({ image: id });
    } catch (error) {
      note.className = "error";
      note.textContent = `${file.name}: ${messageOf(error)}`;
      note.scrollIntoView({ block: "nearest" });
    }
  }
}

/** A file's name as an id, with room for a number. @param {string} name */
function stemOf(name) {
  return name.replace(/\.[^.]*$/, "").normalize("NFD").replace(/\p{M}/gu, "")
    .replace(/[^\w.-]+/g, "-").replace(/^[_.-]+|-+$/g, "").slice(0, 56) || "image";
}
