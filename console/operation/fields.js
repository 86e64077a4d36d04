// @ts-check
/// <reference lib="dom" />
/** A form control for each kind of schema. One that is left empty is left out of the request. */
/** @import { Parameter } from "./catalog.js" */
import { messageOf } from "../core/text.js";
import { element, setOptions } from "../ui/dom.js";
import { parseList, parseMatrix, textOf } from "./numbers.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/** @typedef {Parameter & { node: HTMLElement, control: Control, read(): unknown }} Field */

const AS_TYPED = { autocapitalize: "off", spellcheck: false };

/** @param {Parameter} parameter @returns {Field} */
export function fieldOf(parameter) {
  const { name, schema, required, example, byDefault, operand, result } = parameter;
  // It has no `name`: one such as "matches" would hide the form's own property.
  const control = Object.assign(controlOf(parameter), { required, id: `parameter-${name}` });
  if (example !== undefined && (required || example !== byDefault) && !operand && !result) {
    control.value = textOf(example);
  }
  control.title = `${schema.description ?? ""}${hintOf(parameter)}`.replaceAll("`", "");
  const node = element("div", { className: "field" }, element("label", { htmlFor: control.id }, name), control);

  /** What cannot be read stops the form, and the browser shows why. */
  function read() {
    control.setCustomValidity("");
    try {
      return control.value.trim() ? valueOf(parameter, control.value.trim()) : undefined;
    } catch (error) {
      control.setCustomValidity(messageOf(error));
    }
  }
  return { ...parameter, node, control, read };
}

/** @param {Parameter} parameter */
function isMatrix({ schema }) {
  return schema.items?.type === "array";
}

/** @param {Parameter} parameter */
function hintOf(parameter) {
  if (isMatrix(parameter)) return " Type a row on each line, or paste from JSON, NumPy or MATLAB.";
  return parameter.schema.type === "array" ? " Type numbers with spaces or commas between them." : "";
}

/** @param {Parameter} parameter @param {string} text */
function valueOf(parameter, text) {
  const { name, schema: { type } } = parameter;
  if (isMatrix(parameter)) return parseMatrix(text, /matrix|rotation/i.test(name) ? 3 : 0);
  if (type === "array") return parseList(text);
  if (type === "boolean") return text === "true";
  return type === "string" ? text : Number(text);
}

/** @param {Parameter} parameter */
function controlOf(parameter) {
  const { schema, required, byDefault, operand, result } = parameter;
  const placeholder = required
    ? ""
    : result
    ? "not made"
    : byDefault === undefined
    ? "optional"
    : `${textOf(byDefault)} (default)`;
  if (operand) return element("select");
  const choices = schema.type === "boolean" ? ["true", "false"] : schema.enum;
  if (choices) {
    const select = element("select");
    setOptions(select, required ? choices : ["", ...choices], byDefault === undefined ? "default" : placeholder);
    return select;
  }
  if (isMatrix(parameter)) return element("textarea", { rows: 3, wrap: "off", placeholder, ...AS_TYPED });
  if (schema.type === "string" || schema.type === "array") return element("input", { placeholder, ...AS_TYPED });
  const [min, max] = [String(schema.minimum ?? ""), String(schema.maximum ?? "")];
  return element("input", { type: "number", step: schema.type === "integer" ? "1" : "any", min, max, placeholder });
}
