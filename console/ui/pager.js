// @ts-check
/// <reference lib="dom" />
import { countText } from "../core/text.js";
import { element, setText } from "./dom.js";

/** Steps through a long list. It hides while one page holds all. */
export class Pager {
  #page = element("input", { type: "number", min: "1", value: "1", ariaLabel: "Page" });
  #previous = element("button", { type: "button", ariaLabel: "Previous page" }, "‹");
  #next = element("button", { type: "button", ariaLabel: "Next page" }, "›");
  #label = element("span");
  #index = 0;

  /** @param {HTMLElement} node @param {number} size @param {() => void} onTurn */
  constructor(node, size, onTurn) {
    this.node = node;
    this.size = size;
    const turnTo = (/** @type {number} */ index) => {
      this.#turnTo(index);
      onTurn();
    };
    this.#previous.onclick = () => turnTo(this.#index - 1);
    this.#next.onclick = () => turnTo(this.#index + 1);
    this.#page.onchange = () => turnTo(Math.floor(this.#page.valueAsNumber || 1) - 1);
    node.append(this.#previous, this.#page, this.#label, this.#next);
  }

  reset() {
    this.#turnTo(0);
  }

  /** The part to show of a list of this length. @param {number} total */
  fit(total) {
    const pages = Math.max(Math.ceil(total / this.size), 1);
    if (this.#index >= pages) this.#turnTo(pages - 1);
    this.node.hidden = pages === 1;
    this.#previous.disabled = this.#index === 0;
    this.#next.disabled = this.#index === pages - 1;
    setText(this.#label, `of ${countText(pages)}`);
    const offset = this.#index * this.size;
    return { offset, count: Math.min(this.size, total - offset) };
  }

  /** @template T @param {T[]} items */
  slice(items) {
    const { offset, count } = this.fit(items.length);
    return items.slice(offset, offset + count);
  }

  /** @param {number} index */
  #turnTo(index) {
    this.#index = Math.max(index, 0);
    this.#page.valueAsNumber = this.#index + 1;
  }
}
