// @ts-check
/// <reference lib="dom" />
/** The fields of one operation. Its input follows the open image, and its output is named after both. */
/** @import { Call } from "../core/api.js" */
/** @import { Operation } from "./catalog.js" */
import { contextPath } from "../core/api.js";
import { openContext, state } from "../core/store.js";
import { menuIds, setOptions } from "../ui/dom.js";
import { fieldOf } from "./fields.js";

export class OperationForm {
  #followed = "";
  #suggested = "";

  /** @param {Operation} operation */
  constructor(operation) {
    this.operation = operation;
    this.fields = operation.parameters.map((parameter) => {
      const { name, schema } = parameter;
      if (name === "input") return fieldOf({ ...parameter, schema: { ...schema, enum: [] } });
      return fieldOf(name === "output" ? { ...parameter, example: undefined } : parameter);
    });
  }

  get input() {
    const id = this.#control("input")?.value;
    return state.images.find((image) => image.id === id);
  }

  /** Fills in what depends on the context. */
  sync() {
    const [input, output, backend] = ["input", "output", "backend"].map((name) => this.#control(name));
    if (backend instanceof HTMLSelectElement) setOptions(backend, ["", ...openContext()?.backends ?? []], "default");
    if (!(input instanceof HTMLSelectElement) || !output) return;
    const { image } = state.place, ids = menuIds(state.images, image);
    setOptions(input, ids);
    if (image !== this.#followed && ids.includes(image)) {
      this.#followed = image;
      // Its own result does not become its input, so that it can be run again with other values.
      if (image !== output.value) input.value = image;
    }
    const suggestion = input.value && `${input.value.slice(0, 48)}-${this.operation.name}`;
    if (output.value === this.#suggested) output.value = suggestion;
    this.#suggested = suggestion;
  }

  /** @returns {Call} */
  call() {
    const json = Object.fromEntries(this.fields.map(({ name, read }) => [name, read()]));
    return { method: "POST", path: `${contextPath(state.place.context)}/operations/${this.operation.name}`, json };
  }

  /** @param {string[]} names */
  markInvalid(names) {
    for (const { name, control } of this.fields) control.ariaInvalid = String(names.includes(name));
  }

  /** @param {string} name */
  #control(name) {
    return this.fields.find((field) => field.name === name)?.control;
  }
}
