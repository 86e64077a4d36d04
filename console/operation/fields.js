// @ts-check
/// <reference lib="dom" />
/** A form control for each kind of schema. One that is left empty is left out of the request. */
/** @import { Parameter } from "./catalog.js" */
import { element, setOptions } from "../ui/dom.js";

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {HTMLElement} node
 * @property {HTMLInputElement | HTMLSelectElement} control
 * @property {() => unknown} read
 */

/** @param {Parameter} parameter @returns {Field} */
export function fieldOf(parameter) {
  const { name, schema, required, example } = parameter;
  const control = Object.assign(controlOf(parameter), { name, required, id: `parameter-${name}` });
  if (required && example !== undefined) control.value = String(example);
  control.title = (schema.description ?? "").replaceAll("`", "");
  const node = element("div", { className: "field" }, element("label", { htmlFor: control.id }, name), control);
  const read = () => {
    if (control.value === "") return undefined;
    if (schema.type === "boolean") return control.value === "true";
    return control.type === "number" ? Number(control.value) : control.value;
  };
  return { name, node, control, read };
}

/** @param {Parameter} parameter */
function controlOf({ schema, required, byDefault }) {
  const placeholder = required ? "" : byDefault === undefined ? "default" : `${byDefault} (default)`;
  const choices = schema.type === "boolean" ? ["true", "false"] : schema.enum;
  if (choices) {
    const select = element("select");
    setOptions(select, required ? choices : ["", ...choices], placeholder);
    return select;
  }
  if (schema.type === "string") return element("input", { placeholder, autocapitalize: "off", spellcheck: false });
  const [min, max] = [String(schema.minimum ?? ""), String(schema.maximum ?? "")];
  return element("input", { type: "number", step: schema.type === "integer" ? "1" : "any", min, max, placeholder });
}
