// @ts-check
/// <reference lib="dom" />
/** The controls that choose a channel, its palette, and which values are black and white. */
/** @import { Frame } from "./frame.js" */
/** @import { Look } from "./look.js" */
import { shortText } from "../core/text.js";
import { byId, setOptions } from "../ui/dom.js";
import { lookOf, needsStretch } from "./look.js";
import { PALETTES, usualPalette } from "./palette.js";

export class LookControls {
  #channel = byId("channel", HTMLSelectElement);
  #palette = byId("palette", HTMLSelectElement);
  #stretch = byId("stretch", HTMLInputElement);
  #low = byId("range-low", HTMLInputElement);
  #high = byId("range-high", HTMLInputElement);
  #format = "";
  /** Finding the range reads every pixel, which is too slow for each key typed. @type {WeakMap<Frame, Look>} */
  #looks = new WeakMap();

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#low.oninput = this.#high.oninput = onChange;
    this.#channel.oninput = this.#palette.oninput = this.#stretch.oninput = () => {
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
    const choice = { only: this.#channel.value, palette: this.#palette.value, stretch: this.#stretch.checked };
    const look = this.#looks.get(frame) ?? lookOf(frame, choice);
    this.#looks.set(frame, look);
    for (const control of [this.#stretch, this.#low, this.#high]) control.disabled = Boolean(look.video);
    byId("palette-control", HTMLElement).hidden = look.colours.length > 1;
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
    setOptions(this.#channel, ["", ...names], "All");
    byId("channel-control", HTMLElement).hidden = names.length === 1;
    setOptions(this.#palette, PALETTES);
    this.#palette.value = usualPalette(frame);
    this.#channel.value = this.#low.value = this.#high.value = "";
    this.#stretch.checked = needsStretch(frame);
  }
}
