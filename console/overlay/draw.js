// @ts-check
/// <reference lib="dom" />
/** Keypoints as rings, flow as arrows, and tags as outlines with their ids. */
/** @import { Point, Viewport } from "../image/viewport.js" */
/** @import { Shapes } from "./shapes.js" */
import { outline } from "../image/marks.js";

const [KEYPOINT, ARROW, TAG_BOTTOM] = ["#5dff8a", "#ffe14d", "#ff5d73"];
/** More rings or arrows than this would hide the image, and take long to draw. */
const MOST_IN_FULL = 3000;
const HEAD = 6;

/** @param {CanvasRenderingContext2D} pen @param {Viewport} viewport @param {Shapes} shapes */
export function drawShapes(pen, viewport, { points, arrows, tags }) {
  const { width, height } = viewport.window;
  // Whole coordinates are the centres of pixels.
  const place = (/** @type {Point} */ { x, y }) => viewport.toWindow({ x: x + 0.5, y: y + 0.5 });
  const isShown = (/** @type {Point} */ { x, y }) => x >= 0 && y >= 0 && x <= width && y <= height;
  Object.assign(pen, { lineJoin: "round", lineCap: "round" });
  drawRings(pen, points.map(place).filter(isShown), Math.max(3.5, viewport.scale * 0.45));
  const shown = arrows.map(([start, end]) => ({ start: place(start), end: place(end) }))
    .filter(({ start, end }) => isShown(start) || isShown(end));
  const every = Math.ceil(shown.length / MOST_IN_FULL);
  for (const { start, end } of shown.filter((_, index) => index % every === 0)) drawArrow(pen, start, end);
  for (const { id, center, corners } of tags) drawTag(pen, String(id), place(center), corners.map(place));
}

/** @param {CanvasRenderingContext2D} pen @param {Point[]} points @param {number} radius */
function drawRings(pen, points, radius) {
  pen.fillStyle = KEYPOINT;
  for (const { x, y } of points) {
    if (points.length > MOST_IN_FULL) {
      pen.fillRect(x - 1, y - 1, 2, 2);
      continue;
    }
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    outline(pen, KEYPOINT);
  }
}

/** A point that has hardly moved is a dot. @param {CanvasRenderingContext2D} pen @param {Point} start @param {Point} end */
function drawArrow(pen, start, end) {
  const [dx, dy] = [start.x - end.x, start.y - end.y], head = Math.min(Math.hypot(dx, dy) / 2, HEAD);
  pen.beginPath();
  if (head < 1) pen.arc(end.x, end.y, 1, 0, 2 * Math.PI);
  else {
    pen.moveTo(start.x, start.y);
    pen.lineTo(end.x, end.y);
    for (const angle of [-0.5, 0.5].map((turn) => Math.atan2(dy, dx) + turn)) {
      pen.moveTo(end.x, end.y);
      pen.lineTo(end.x + head * Math.cos(angle), end.y + head * Math.sin(angle));
    }
  }
  outline(pen, ARROW);
}

/** Its bottom edge has another colour, which shows how it is turned. */
function drawTag(
  /** @type {CanvasRenderingContext2D} */ pen,
  /** @type {string} */ id,
  /** @type {Point} */ centre,
  /** @type {Point[]} */ corners,
) {
  const trace = (/** @type {Point[]} */ points, /** @type {string} */ colour) => {
    pen.beginPath();
    for (const { x, y } of points) pen.lineTo(x, y);
    outline(pen, colour, 2.5);
  };
  trace([...corners.slice(1), ...corners.slice(0, 1)], KEYPOINT);
  trace(corners.slice(0, 2), TAG_BOTTOM);
  Object.assign(pen, { font: "bold 13px sans-serif", textAlign: "center", textBaseline: "middle" });
  const width = pen.measureText(id).width + 12;
  pen.beginPath();
  pen.roundRect(centre.x - width / 2, centre.y - 10, width, 20, 6);
  Object.assign(pen, { fillStyle: KEYPOINT }).fill();
  Object.assign(pen, { fillStyle: "#000" }).fillText(id, centre.x, centre.y + 1);
}
