// @ts-check
/** Lists and matrices as people type them, and as JSON, NumPy, MATLAB, OpenCV and spreadsheets print them. */

/** @param {string} text @returns {number[]} */
export function parseList(text) {
  return unwrapped(text).split(/[\s,;[\]()]+/).filter(Boolean).map(parseNumber);
}

/**
 * Rows are inner brackets, or end at a semicolon, or else at a line's end.
 * @param {string} text
 * @param {number} [side] Of a square matrix, which may then be one flat list, as calibration files have it.
 */
export function parseMatrix(text, side = 0) {
  const all = parseList(text), body = unwrapped(text);
  if (all.length === side * side && side) {
    return Array.from({ length: side }, (_, row) => all.slice(row * side, (row + 1) * side));
  }
  const rows = body.split(/[\])][\s,;]*[[(]/.test(body) ? /[\])]/ : body.includes(";") ? ";" : "\n")
    .map(parseList).filter((row) => row.length);
  const odd = rows.findIndex((row) => row.length !== rows[0]?.length);
  if (odd >= 0) throw new Error(`Row 1 has ${rows[0]?.length} numbers, but row ${odd + 1} has ${rows[odd]?.length}`);
  return rows;
}

/** Rows on lines of their own. @param {unknown} value */
export function textOf(value) {
  if (!Array.isArray(value)) return String(value);
  return Array.isArray(value[0]) ? value.map((row) => row.join(" ")).join("\n") : value.join(" ");
}

/** Without Python's `np.array(…, dtype=…)`, and with plain minus signs. @param {string} text */
function unwrapped(text) {
  return text.replace(/^\s*[a-z][\w.]*\(|dtype=[\w.'"]+/gi, "").replaceAll("−", "-");
}

/** A kernel is often written in fractions, such as 1/9. @param {string} word */
function parseNumber(word) {
  const [above = NaN, below = 1, ...more] = word.split("/").map((part) => part ? Number(part) : NaN);
  if (more.length || !Number.isFinite(above / below)) throw new Error(`"${word}" is not a number`);
  return above / below;
}
