// @ts-check
/// <reference lib="dom" />
/** The canvas that shows the open image, and the line below it with the values of one pixel. */
/** @import { Shapes } from "../overlay/shapes.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Look } from "./look.js" */
/** @import { Point } from "./viewport.js" */
import { sampleText } from "../core/samples.js";
import { drawShapes } from "../overlay/draw.js";
import { NO_SHAPES } from "../overlay/shapes.js";
import { byId, setText } from "../ui/dom.js";
import { sampleTypeOf, valueAt } from "./channels.js";
import { drawCursor, drawValues } from "./marks.js";
import { paint } from "./paint.js";
import { disparityText } from "./palette.js";
import { Viewport } from "./viewport.js";

/** @typedef {{ frame: Frame, look: Look }} Scene */

export class Viewer {
  viewport = new Viewport();
  canvas = byId("picture", HTMLCanvasElement);
  /** Canvases of their own, so that neither new shapes nor the pointer repaint the image. */
  #shapesCanvas = byId("shapes", HTMLCanvasElement);
  #cursorCanvas = byId("cursor", HTMLCanvasElement);
  /** @type {Point | undefined} */
  cursor;
  /** @type {Scene | undefined} */
  #scene;
  #shapes = NO_SHAPES;
  #scheduled = false;
  #mustPaint = false;

  constructor() {
    new ResizeObserver(() => this.show(this.#scene)).observe(this.canvas);
  }

  /** @param {Scene | undefined} scene */
  show(scene) {
    this.#scene = scene;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (scene && width && height) this.viewport.resize({ width, height }, scene.frame.image);
    this.redraw();
  }

  /** @param {Shapes} shapes */
  showShapes(shapes) {
    if (shapes === this.#shapes) return;
    this.#shapes = shapes;
    this.#schedule();
  }

  /** Picks the pixel whose values are shown, unless it lies outside the image. @param {Point} point */
  point({ x, y }) {
    const pixel = { x: Math.floor(x), y: Math.floor(y) };
    if (this.#scene && this.#contains(pixel)) this.cursor = pixel;
    this.#drawCursor();
  }

  redraw() {
    this.#mustPaint = true;
    this.#schedule();
  }

  #schedule() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      const mustPaint = this.#mustPaint, pen = cleared(this.#shapesCanvas);
      this.#scheduled = this.#mustPaint = false;
      if (mustPaint) this.#drawScene();
      if (pen && this.#scene) drawShapes(pen, this.viewport, this.#shapes);
      this.#drawCursor();
    });
  }

  #drawScene() {
    const pen = cleared(this.canvas), { viewport } = this, { scale } = viewport;
    setText(byId("zoom", HTMLElement), this.#scene ? `${Number((scale * 100).toPrecision(3))}%` : "");
    if (!pen || !this.#scene) return;
    const part = viewport.visible();
    const place = { ...viewport.toWindow(part), width: part.width * scale, height: part.height * scale };
    paint(pen, this.#scene.look, part, place);
    drawValues(pen, viewport, this.#scene.frame);
  }

  #drawCursor() {
    const pen = cleared(this.#cursorCanvas), readout = byId("pixel", HTMLElement), { cursor } = this;
    if (!pen || !this.#scene || !cursor || !this.#contains(cursor)) return setText(readout, "");
    drawCursor(pen, this.viewport, cursor);
    const { image, channels } = this.#scene.frame;
    const values = channels.map((it) =>
      `${it.name} ${sampleText(sampleTypeOf(image), valueAt(it, cursor.x, cursor.y))}`
    );
    const { palette, colours: [shown] } = this.#scene.look;
    if (palette === "Disparity" && shown) values.push(disparityText(valueAt(shown, cursor.x, cursor.y)));
    setText(readout, `(${cursor.x}, ${cursor.y})  ${values.join("  ")}`);
  }

  /** @param {Point} pixel */
  #contains({ x, y }) {
    return x >= 0 && y >= 0 && x < this.viewport.image.width && y < this.viewport.image.height;
  }
}

/** Gives a pen that counts in CSS pixels and draws at the screen's full resolution. @param {HTMLCanvasElement} canvas */
function cleared(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen?.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}
