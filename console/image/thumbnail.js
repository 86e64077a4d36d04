// @ts-check
/// <reference lib="dom" />
/** A small picture of an image, with its state. It loads only while it is on screen. */
/** @import { ImageInfo } from "../types.d.ts" */
import { hasStatus } from "../core/api.js";
import { isShared, isWriteLocked, readData } from "../core/objects.js";
import { rateText } from "../core/text.js";
import { element, setText } from "../ui/dom.js";
import { sampleTypeOf } from "./channels.js";
import { frameOf, sampleOf } from "./frame.js";
import { lookOf } from "./look.js";
import { paint } from "./paint.js";

const [WIDTH, HEIGHT] = [256, 192];
const BOUNDS = `width=${WIDTH}&height=${HEIGHT}`;
/** While an image keeps changing, its thumbnail is renewed at most so often, and takes a tenth of the time at most. */
const [LEAST_MS, REST_FACTOR] = [500, 10];

/** One download at a time leaves the other connections to what the user opens. */
let queue = Promise.resolve();

export class Thumbnail {
  #canvas = element("canvas", { width: 0, height: 0 });
  #badge = element("span", { className: "badge" });
  node = element("span", { className: "thumbnail" }, this.#canvas, this.#badge);

  #abort = new AbortController();
  #observer = new IntersectionObserver((entries) => {
    this.#visible = entries.at(-1)?.isIntersecting ?? false;
    this.#enqueue();
  });
  /** @type {{ context: string, image: ImageInfo } | undefined} */
  #wanted;
  #visible = false;
  #queued = false;
  #failed = false;
  #revision = -1;
  #notBefore = 0;

  constructor() {
    this.#observer.observe(this.node);
  }

  /** @param {string} context @param {ImageInfo} image */
  show(context, image) {
    this.#wanted = { context, image };
    const { feed, locks } = image;
    const trouble = feed?.lastError ? "feed failed" : locks.length ? "locked" : this.#failed ? "no preview" : "";
    setText(this.#badge, feed?.fps ? rateText(feed.fps) : trouble);
    this.#badge.classList.toggle("moving", Boolean(feed?.fps));
    this.#enqueue();
  }

  dispose() {
    this.#observer.disconnect();
    this.#abort.abort();
  }

  #enqueue() {
    if (this.#queued) return;
    this.#queued = true;
    queue = queue.then(() => this.#load()).finally(() => this.#queued = false);
  }

  async #load() {
    const { signal } = this.#abort;
    if (!this.#wanted || !this.#visible || signal.aborted || performance.now() < this.#notBefore) return;
    const { context, image } = this.#wanted;
    const isCurrent = image.revision === this.#revision && !isShared(image);
    if (isCurrent || isWriteLocked(image)) return;
    const start = performance.now();
    try {
      await draw(this.#canvas, context, image, signal);
      this.#revision = image.revision;
      this.#failed = false;
    } catch (error) {
      this.#failed = !hasStatus(error, 423);
    }
    this.#notBefore = performance.now() + Math.max(REST_FACTOR * (performance.now() - start), LEAST_MS);
  }
}

/** @param {HTMLCanvasElement} canvas @param {string} context @param {ImageInfo} image @param {AbortSignal} signal */
async function draw(canvas, context, image, signal) {
  const scale = Math.min(WIDTH / image.width, HEIGHT / image.height);
  const size = { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) };
  const cleared = () => Object.assign(canvas, size).getContext("2d");
  const read = (/** @type {string} */ query) => readData(context, image, query, signal);
  if (scale < 1 && sampleTypeOf(image) === "U8") {
    const picture = await createImageBitmap(await (await read(`as=png&${BOUNDS}`)).blob());
    cleared()?.drawImage(picture, 0, 0, size.width, size.height);
    return picture.close();
  }
  // Only the values themselves can be stretched, tell a disparity map, or show NaN.
  const frame = scale < 1
    ? await sampleOf(image, await read(`as=raw&${BOUNDS}`))
    : await frameOf(context, image, await read("as=raw"));
  const { width, height } = frame.image, pen = cleared();
  if (pen) paint(pen, lookOf(frame), { x: 0, y: 0, width, height }, { x: 0, y: 0, ...size });
}
