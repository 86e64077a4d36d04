// @ts-check
/// <reference lib="dom" />
/** The open image. Its frame is held still for study, unless it is followed live or the user changes something. */
/** @import { ImageInfo } from "../types.d.ts" */
/** @import { Shot } from "./follow.js" */
import { go } from "../core/place.js";
import { openImage, state, subscribe } from "../core/store.js";
import { countText, plural, sizeText } from "../core/text.js";
import { byId, menuIds, setOptions, setText } from "../ui/dom.js";
import { record } from "../ui/history.js";
import { bindObjectActions, downloadCall } from "../ui/object_actions.js";
import { follow } from "./follow.js";
import { bindGestures } from "./gestures.js";
import { holdsKeypoints } from "./keypoints.js";
import { LookControls } from "./look_controls.js";
import { Viewer } from "./viewer.js";

export function mountImagePanel() {
  const panel = byId("image-panel", HTMLElement);
  const live = byId("live", HTMLInputElement);
  const pointsMenu = byId("points", HTMLSelectElement);
  const viewer = new Viewer();
  const controls = new LookControls(draw);
  let reading = new AbortController();
  /** @type {Shot | undefined} */
  let shot;
  let opened = "", subject = "", note = "", settled = false;

  function draw() {
    viewer.show(shot && { ...shot, look: controls.lookOf(shot.frame) });
  }

  /** @param {ImageInfo | undefined} image */
  function open(image) {
    shot = viewer.cursor = undefined;
    note = "Loading…";
    controls.reset();
    viewer.viewport.fit();
    draw();
    if (!image) return;
    record(`Read ${image.id}`, downloadCall(state.place.context, image, "raw"));
    panel.scrollIntoView({ block: "nearest" });
  }

  function read() {
    reading.abort();
    const { signal } = reading = new AbortController();
    if (!opened) return;
    settled = false;
    const onShot = (/** @type {Shot} */ next) => {
      if (next.frame !== shot?.frame) shot?.frame.picture?.close();
      shot = next;
      draw();
    };
    const onNote = (/** @type {string} */ text) => {
      [note, settled] = [text, true];
      describe();
    };
    follow({ ...state.place, points: pointsMenu.value, live: live.checked, shot, onShot, onNote }, signal);
  }

  function describe() {
    const image = openImage();
    if (!image) return;
    const isStale = settled && !live.checked && shot && image.revision > shot.frame.image.revision;
    setText(byId("image-title", HTMLElement), image.id);
    setText(byId("image-facts", HTMLElement), factsOf(shot?.frame.image ?? image, shot));
    setText(
      byId("image-note", HTMLElement),
      note || (isStale ? "It has changed since. Reload, or follow it live." : ""),
    );
  }

  subscribe(() => {
    const { place, arrays, changes } = state, image = openImage();
    panel.hidden = !image;
    const ids = menuIds(arrays.filter(holdsKeypoints), place.points);
    const points = ids.includes(place.points) ? place.points : "";
    setOptions(pointsMenu, ["", ...ids], "None");
    if (pointsMenu.value !== points) pointsMenu.value = points;

    const path = image ? `${place.context}/${image.id}` : "";
    if (path !== opened) open(image);
    opened = path;
    const next = [path, points, changes].join();
    if (next !== subject) read();
    subject = next;
    describe();
  });

  live.onchange = byId("image-reload", HTMLButtonElement).onclick = read;
  pointsMenu.onchange = () => {
    const array = state.arrays.find(({ id }) => id === pointsMenu.value);
    if (array) record(`Read ${array.id}`, downloadCall(state.place.context, array, "json"));
    go({ points: pointsMenu.value });
  };
  bindGestures(viewer);
  bindObjectActions("image", openImage);
}

/** @param {ImageInfo} image @param {Shot | undefined} shot */
function factsOf({ width, height, format, byteLength, view, memory }, shot) {
  const facts = [`${width}×${height}`, format, sizeText(byteLength)];
  if (view) facts.push(`view of ${view.parent}`);
  if (memory) facts.push(`in region ${memory.region}`);
  if (shot?.array) {
    const { points: { length }, array: { size } } = shot;
    facts.push(length < size ? `${countText(length)} of ${plural(size, "keypoint")}` : plural(length, "keypoint"));
  }
  return facts.join(" · ");
}
