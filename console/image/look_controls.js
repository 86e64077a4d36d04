// @ts-check
/// <reference lib="dom" />
/** The controls that choose a channel, and which values are black and white. */
/** @import { Frame } from "./frame.js" */
/** @import { Look } from "./paint.js" */
import { shortText } from "../core/text.js";
import { byId, setOptions } from "../ui/dom.js";
import { lookOf, needsStretch } from "./paint.js";

export class LookControls {
  #channel = byId("channel", HTMLSelectElement);
  #stretch = byId("stretch", HTMLInputElement);
  #low = byId("range-low", HTMLInputElement);
  #high = byId("range-high", HTMLInputElement);
  #format = "";
  /** Finding the range reads every pixel, which is too slow for each key typed. @type {WeakMap<Frame, Look>} */
  #looks = new WeakMap();

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#low.oninput = this.#high.oninput = onChange;
    this.#channel.oninput = this.#stretch.oninput = () => {
      this.#looks = new WeakMap();
      onChange();
    };
  }

  /** The next frame starts with the defaults of its format. */
  reset() {
    this.#format = "";
  }

  /** @param {Frame} frame */
  lookOf(frame) {
    if (frame.image.format !== this.#format) this.#startWith(frame);
    const look = this.#looks.get(frame) ?? lookOf(frame, { only: this.#channel.value, stretch: this.#stretch.checked });
    this.#looks.set(frame, look);
    for (const control of [this.#stretch, this.#low, this.#high]) control.disabled = Boolean(look.picture);
    const limit = (/** @type {HTMLInputElement} */ input, /** @type {number} */ found) => {
      input.placeholder = shortText(found);
      return Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : found;
    };
    return { ...look, range: { low: limit(this.#low, look.range.low), high: limit(this.#high, look.range.high) } };
  }

  /** @param {Frame} frame */
  #startWith(frame) {
    const names = frame.channels.map(({ name }) => name);
    this.#format = frame.image.format;
    setOptions(this.#channel, names.length > 1 ? ["", ...names] : [""], "All");
    this.#channel.disabled = names.length === 1;
    this.#channel.value = this.#low.value = this.#high.value = "";
    this.#stretch.checked = needsStretch(frame);
  }
}
