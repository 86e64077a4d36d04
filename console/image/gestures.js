// @ts-check
/// <reference lib="dom" />
/** Zooming, panning and picking a pixel: by mouse, touch, keys and buttons. */
/** @import { Viewer } from "./viewer.js" */
/** @import { Point } from "./viewport.js" */
import { byId } from "../ui/dom.js";
import { clamp } from "./viewport.js";

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Viewer} viewer */
export function bindGestures(viewer) {
  bindPointers(viewer);
  bindKeys(viewer);
}

/** @param {Viewer} viewer */
function bindPointers(viewer) {
  const { canvas, viewport } = viewer;
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  const placeOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    viewer.point(viewport.toImage(placeOf(event)));
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
  canvas.onpointermove = (event) => {
    const now = placeOf(event), before = pressed.get(event.pointerId);
    if (!before) return viewer.point(viewport.toImage(now));
    const [, other] = [...pressed].find(([id]) => id !== event.pointerId) ?? [];
    if (other) viewport.zoom(distance(now, other) / distance(before, other), other);
    else viewport.pan(now.x - before.x, now.y - before.y);
    pressed.set(event.pointerId, now);
    viewer.redraw();
  };
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 40;
    viewport.zoom(2 ** (-pixels / 200), placeOf(event));
    viewer.redraw();
  }, { passive: false });
}

/** @param {Viewer} viewer */
function bindKeys(viewer) {
  const { canvas, viewport } = viewer;
  const zoom = (/** @type {number} */ factor, /** @type {Point | undefined} */ pixel = undefined) => {
    viewport.zoom(factor, pixel && viewport.toWindow({ x: pixel.x + 0.5, y: pixel.y + 0.5 }));
    viewer.redraw();
  };
  const fit = () => {
    viewport.fit();
    viewer.redraw();
  };
  const move = (/** @type {number} */ dx, /** @type {number} */ dy) => {
    const { width, height } = viewport.image;
    const { x, y } = viewer.cursor ?? { x: (width >> 1) - dx, y: (height >> 1) - dy };
    const pixel = { x: clamp(x + dx, 0, width - 1), y: clamp(y + dy, 0, height - 1) };
    viewport.reveal(pixel);
    viewer.point(pixel);
    viewer.redraw();
  };

  byId("zoom-in", HTMLButtonElement).onclick = () => zoom(2);
  byId("zoom-out", HTMLButtonElement).onclick = () => zoom(0.5);
  byId("zoom-fit", HTMLButtonElement).onclick = fit;
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key], stride = event.shiftKey ? 10 : 1;
    if (arrow) move(arrow[0] * stride, arrow[1] * stride);
    else if (event.key === "+" || event.key === "=") zoom(2, viewer.cursor);
    else if (event.key === "-") zoom(0.5, viewer.cursor);
    else if (event.key === "1") zoom(1 / viewport.scale, viewer.cursor);
    else if (event.key === "0") fit();
    else return;
    event.preventDefault();
  };
}

/** Never zero, as it is divided by. @param {Point} a @param {Point} b */
function distance(a, b) {
  return Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1);
}
