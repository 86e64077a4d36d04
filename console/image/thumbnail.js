// @ts-check
/// <reference lib="dom" />
/** A small picture, made in the browser so that the context gains no object. It loads only while it is on screen. */
/** @import { ImageInfo } from "../types.d.ts" */
import { hasStatus } from "../core/api.js";
import { isShared, isWriteLocked } from "../core/objects.js";
import { sizeText } from "../core/text.js";
import { element, setText } from "../ui/dom.js";
import { loadChannels, loadPicture } from "./frame.js";
import { lookOf, paint } from "./paint.js";

const [WIDTH, HEIGHT] = [256, 192];
const MOST_BYTES = 32 * 2 ** 20;
/** What one thumbnail may take of the network while its image keeps changing. */
const BYTES_PER_MILLISECOND = 1000;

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
    const trouble = image.byteLength > MOST_BYTES ? sizeText(image.byteLength) : this.#failed ? "no preview" : "";
    setText(this.#badge, image.locks.length ? "locked" : trouble);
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
    if (isCurrent || isWriteLocked(image) || image.byteLength > MOST_BYTES) return;
    try {
      const picture = await loadPicture(context, image, signal);
      const channels = picture ? [] : await loadChannels(context, image, signal);
      const scale = Math.min(WIDTH / image.width, HEIGHT / image.height);
      const size = { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) };
      const pen = Object.assign(this.#canvas, size).getContext("2d");
      const whole = { x: 0, y: 0, width: image.width, height: image.height };
      if (pen) paint(pen, lookOf({ image, channels, picture }), whole, { x: 0, y: 0, ...size });
      picture?.close();
      this.#revision = image.revision;
      this.#failed = false;
    } catch (error) {
      this.#failed = !hasStatus(error, 423);
    }
    this.#notBefore = performance.now() + Math.max(image.byteLength / BYTES_PER_MILLISECOND, 500);
  }
}
