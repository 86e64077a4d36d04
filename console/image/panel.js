// @ts-check
/// <reference lib="dom" />
/** The open image. Its frame is held still for study, unless it is followed live or the user changes something. */
/** @import { ImageInfo } from "../types.d.ts" */
/** @import { Frame } from "./frame.js" */
import { follow } from "../core/follow.js";
import { isMoving } from "../core/steps.js";
import { openImage, state, subscribe, update } from "../core/store.js";
import { plural, rateText, sizeText } from "../core/text.js";
import { Overlay } from "../overlay/overlay.js";
import { byId, setText } from "../ui/dom.js";
import { record } from "../ui/history.js";
import { bindObjectActions, downloadCall } from "../ui/object_actions.js";
import { frameOf } from "./frame.js";
import { bindGestures } from "./gestures.js";
import { LookControls } from "./look_controls.js";
import { Viewer } from "./viewer.js";

export function mountImagePanel() {
  const panel = byId("image-panel", HTMLElement);
  const live = byId("live", HTMLInputElement);
  const viewer = new Viewer();
  const controls = new LookControls(draw);
  const overlay = new Overlay(() => {
    viewer.showShapes(overlay.shapes);
    describe();
  });
  let reading = new AbortController();
  /** @type {Frame | undefined} */
  let frame;
  let opened = "", subject = "", note = "", settled = false, isLiveChosen = false;

  function draw() {
    viewer.show(frame && { frame, look: controls.lookOf(frame) });
  }

  /** @param {ImageInfo | undefined} image */
  function open(image) {
    frame = viewer.cursor = undefined;
    note = "Loading…";
    isLiveChosen = false;
    controls.reset();
    viewer.viewport.fit();
    draw();
    if (!image) return;
    record(`Read ${image.id}`, downloadCall(state.place.context, image));
    panel.scrollIntoView({ block: "nearest" });
  }

  /** @param {number | undefined} revision What need not be read again. */
  function read(revision) {
    reading.abort();
    const { signal } = reading = new AbortController(), image = openImage(), { context } = state.place;
    if (!image) return;
    settled = false;
    const take = async (/** @type {Response} */ response) => {
      const next = await frameOf(context, openImage() ?? image, response);
      if (signal.aborted) return;
      frame = next;
      draw();
    };
    const onNote = (/** @type {string} */ text) => {
      [note, settled] = [text, true];
      describe();
    };
    follow({ object: image, live: live.checked, revision, query: () => "as=raw", take, onNote }, signal);
    overlay.read(live.checked, signal);
  }

  function describe() {
    const image = openImage();
    if (!image) return;
    const isStale = settled && !live.checked && frame && image.revision > frame.image.revision;
    const facts = [...factsOf({ ...frame?.image ?? image, feed: image.feed }), overlay.count];
    setText(byId("image-title", HTMLElement), image.id);
    setText(byId("image-facts", HTMLElement), facts.filter(Boolean).join(" · "));
    setText(byId("feed-error", HTMLElement), image.feed?.lastError ? `Its feed: ${image.feed.lastError}` : "");
    setText(
      byId("image-note", HTMLElement),
      note || overlay.trouble || (isStale ? "It has changed since. Reload, or follow it live." : ""),
    );
  }

  subscribe(() => {
    const image = openImage(), path = image ? `${state.place.context}/${image.id}` : "";
    panel.hidden = !image;
    overlay.syncMenus();
    if (path !== opened) open(image);
    opened = path;
    if (image && !isLiveChosen && isMoving(image)) live.checked = true;
    const next = [path, overlay.key, state.changes, live.checked].join();
    if (next !== subject) read(frame?.image.revision);
    subject = next;
    describe();
  });

  live.onchange = () => {
    isLiveChosen = true;
    update({});
  };
  byId("image-reload", HTMLButtonElement).onclick = () => {
    overlay.forget();
    read(undefined);
  };
  bindGestures(viewer);
  bindObjectActions("image", openImage);
}

/** @param {ImageInfo} image */
function factsOf({ width, height, format, byteLength, view, memory, feed }) {
  const facts = [`${width}×${height}`, format, sizeText(byteLength)];
  if (view) facts.push(`view of ${view.parent}`);
  if (memory) facts.push(`in region ${memory.region}`);
  if (feed) facts.push(feed.fps ? `fed at ${rateText(feed.fps)}` : `fed ${plural(feed.frames, "frame")}`);
  return facts;
}
