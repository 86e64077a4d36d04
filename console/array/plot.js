// @ts-check
/// <reference lib="dom" />
/** An array of numbers as bars, which is how a histogram is read. */
/** @import { Samples, SampleType } from "../core/samples.js" */
import { sampleText } from "../core/samples.js";
import { countText } from "../core/text.js";
import { byId, setText } from "../ui/dom.js";

const MOST_BARS = 512;

export class Plot {
  node = byId("plot", HTMLElement);
  #svg = byId("plot-area", SVGSVGElement);
  #logarithmic = byId("plot-log", HTMLInputElement);
  #readout = byId("plot-readout", HTMLElement);
  /** @type {{ type: SampleType, values: Samples } | undefined} */
  #data;
  /** @type {ReturnType<typeof barsOf>} */
  #bars = [];

  constructor() {
    this.#logarithmic.onchange = () => this.show(this.#data);
    this.#svg.onpointerleave = () => setText(this.#readout, "");
    this.#svg.onpointermove = ({ clientX }) => {
      const { left, width } = this.#svg.getBoundingClientRect();
      const bar = this.#bars[Math.floor((clientX - left) / width * this.#bars.length)];
      if (!bar || !this.#data) return;
      const { first, last, low, high } = bar;
      const value = sampleText(this.#data.type, first === last ? this.#data.values[first] ?? NaN : high || low);
      setText(this.#readout, first === last ? `#${first}: ${value}` : `#${first} to ${last}: up to ${value}`);
    };
  }

  /** @param {{ type: SampleType, values: Samples } | undefined} data */
  show(data) {
    this.#data = data;
    this.node.hidden = !data?.values.length;
    if (!data?.values.length) return;
    const bars = this.#bars = barsOf(data.values);
    const [low, high] = [Math.min(...bars.map((bar) => bar.low)), Math.max(...bars.map((bar) => bar.high))];
    const scaled = (/** @type {number} */ value) =>
      this.#logarithmic.checked ? Math.sign(value) * Math.log1p(Math.abs(value)) : value;
    const y = (/** @type {number} */ value) => (scaled(high) - scaled(value)) / (scaled(high) - scaled(low) || 1) * 100;
    const width = bars.length > 128 ? 1 : 0.85;
    const outline = bars.map((bar, x) => `M${x} ${y(bar.low)}V${y(bar.high)}h${width}V${y(bar.low)}z`);
    this.#svg.setAttribute("viewBox", `0 0 ${bars.length} 100`);
    byId("plot-bars", SVGPathElement).setAttribute("d", outline.join(""));
    setText(byId("plot-high", HTMLElement), sampleText(data.type, high));
    setText(byId("plot-low", HTMLElement), sampleText(data.type, low));
    setText(byId("plot-last", HTMLElement), countText(data.values.length - 1));
  }
}

/** Where elements share a bar it reaches their extremes, so that no peak is lost. @param {Samples} values */
function barsOf(values) {
  const each = Math.ceil(values.length / MOST_BARS);
  return Array.from({ length: Math.ceil(values.length / each) }, (_, index) => {
    const first = index * each, part = values.subarray(first, first + each);
    const finite = Array.from(part).filter(Number.isFinite);
    return { first, last: first + part.length - 1, low: Math.min(0, ...finite), high: Math.max(0, ...finite) };
  });
}
