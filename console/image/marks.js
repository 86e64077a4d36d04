// @ts-check
/// <reference lib="dom" />
/** The cursor and the values of pixels. Each mark has a dark edge, so that it shows on any colour. */
/** @import { Frame } from "./frame.js" */
/** @import { Point, Viewport } from "./viewport.js" */
import { sampleText } from "../core/samples.js";
import { sampleTypeOf, valueAt } from "./channels.js";

const EDGE = "rgb(0 0 0 / 0.7)";
const SCALE_FOR_VALUES = 56;
const LINE_HEIGHT = 13;

/** @param {CanvasRenderingContext2D} pen @param {Viewport} viewport @param {Point} pixel */
export function drawCursor(pen, viewport, pixel) {
  const { x, y } = viewport.toWindow({ x: pixel.x + 0.5, y: pixel.y + 0.5 });
  const side = Math.max(viewport.scale, 8);
  pen.beginPath();
  pen.rect(x - side / 2, y - side / 2, side, side);
  outline(pen, "#fff");
}

/** Writes into each pixel its values, once there is room. */
export function drawValues(
  /** @type {CanvasRenderingContext2D} */ pen,
  /** @type {Viewport} */ viewport,
  /** @type {Frame} */ { image, channels },
) {
  if (viewport.scale < SCALE_FOR_VALUES) return;
  const part = viewport.visible(), type = sampleTypeOf(image), room = viewport.scale - 6;
  Object.assign(pen, { font: "11px monospace", textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  Object.assign(pen, { fillStyle: "#fff", strokeStyle: EDGE, lineWidth: 3 });
  for (let y = part.y; y < part.y + part.height; y++) {
    for (let x = part.x; x < part.x + part.width; x++) {
      const centre = viewport.toWindow({ x: x + 0.5, y: y + 0.5 });
      channels.forEach((channel, index) => {
        const text = sampleText(type, valueAt(channel, x, y));
        const middle = centre.y + (index - (channels.length - 1) / 2) * LINE_HEIGHT;
        pen.strokeText(text, centre.x, middle, room);
        pen.fillText(text, centre.x, middle, room);
      });
    }
  }
}

/** @param {CanvasRenderingContext2D} pen @param {string} colour */
export function outline(pen, colour, width = 1.4) {
  Object.assign(pen, { strokeStyle: EDGE, lineWidth: width + 1.6 }).stroke();
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
}
