// @ts-check
/// <reference lib="dom" />
/** Elements as rows, with a column for each field of a struct. */
import { float32Text } from "../core/text.js";
import { element } from "../ui/dom.js";

/** @param {HTMLTableElement} table @param {unknown[]} elements @param {number} offset */
export function showTable(table, elements, offset) {
  const rows = elements.map((value) => cellsOf(value, ""));
  const names = rows[0] ? ["#", ...rows[0].map(([name]) => name)] : [];
  const head = element("tr", {}, ...names.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.map((cells, index) => {
    const number = element("th", { scope: "row" }, String(offset + index));
    return element("tr", {}, number, ...cells.map(([, text]) => element("td", {}, text)));
  });
  table.replaceChildren(element("thead", {}, head), element("tbody", {}, ...body));
}

/**
 * The fields of nested structs get dotted names.
 * @param {unknown} value @param {string} name @returns {[string, string][]}
 */
function cellsOf(value, name) {
  if (!isStruct(value)) return [[name || "value", textOf(value)]];
  return Object.entries(value).flatMap(([field, inner]) => cellsOf(inner, name ? `${name}.${field}` : field));
}

/** @param {unknown} value @returns {string} */
function textOf(value) {
  if (Array.isArray(value) && Array.isArray(value[0])) return matrixText(value);
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (isStruct(value)) return `(${Object.values(value).map(textOf).join(", ")})`;
  // No element has a double, so a fraction is a 32-bit float.
  return typeof value === "number" && !Number.isInteger(value) ? float32Text(value) : String(value);
}

/** A line for each row, with the columns aligned. @param {unknown[][]} matrix */
function matrixText(matrix) {
  const rows = matrix.map((row) => row.map(textOf));
  const widthOf = (/** @type {number} */ column) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `[${row.map((text, column) => text.padStart(widthOf(column))).join(", ")}]`).join("\n");
}

/** @param {unknown} value @returns {value is Record<string, unknown>} */
function isStruct(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
