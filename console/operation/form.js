// @ts-check
/// <reference lib="dom" />
/** The fields of one operation, filled in so that it can be run as it is. */
/** @import { Step } from "../types.d.ts" */
/** @import { Operation } from "./catalog.js" */
/** @import { Field } from "./fields.js" */
import { openContext } from "../core/store.js";
import { setOptions } from "../ui/dom.js";
import { fieldOf } from "./fields.js";
import { suggestId } from "./names.js";
import { Operands } from "./operands.js";

export class OperationForm {
  /** By the field of each result. @type {Map<string, string>} */
  #suggested = new Map();

  /** @param {Operation} operation */
  constructor(operation) {
    this.operation = operation;
    this.fields = operation.parameters.map(fieldOf).sort((a, b) => rankOf(a) - rankOf(b));
    this.operands = new Operands(operation.name, this.fields);
  }

  /** Fills in what depends on the context. */
  sync() {
    const backend = this.#control("backend");
    const backends = openContext()?.backends.filter((name) => this.operation.backends.includes(name)) ?? [];
    if (backend instanceof HTMLSelectElement) setOptions(backend, ["", "AUTO", ...backends], "default");
    this.operands.sync();
    this.nameResults();
  }

  /** Suggests ids where the user has typed none, and tells whether any changed. */
  nameResults({ fresh = false } = {}) {
    const run = { op: this.operation.name, input: this.#control("input")?.value ?? "", fresh };
    let changed = false;
    for (const field of this.fields) {
      const { name, result, control } = field;
      if (!result || !isMain(field)) continue;
      const id = suggestId(run, result);
      if (control.value === (this.#suggested.get(name) ?? "") && control.value !== id) {
        [control.value, changed] = [id, true];
      }
      this.#suggested.set(name, id);
    }
    return changed;
  }

  /** @returns {Step} */
  step() {
    const values = Object.fromEntries(this.fields.map(({ name, read }) => [name, read()]));
    return { op: this.operation.name, input: "", ...values, output: String(values.output ?? "") };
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

/** What a first run needs. A tracker's `status` is among it, as the points that it lost are not drawn. */
export function isMain(/** @type {Field} */ { name, required, example, operand }) {
  return required || example !== undefined || operand !== undefined || name === "status";
}

/** What is read, the settings, what is written, and how it is run. @param {Field} field */
function rankOf({ name, operand, result }) {
  return operand ? 0 : result ? 2 : name === "backend" || name === "autoConvert" ? 3 : 1;
}
