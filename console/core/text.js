// @ts-check
/** Values as text. */

/** @param {number} bytes */
export function sizeText(bytes) {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 4);
  const value = bytes / 1024 ** power;
  return `${Number(value.toFixed(value < 100 ? 1 : 0))} ${["B", "KiB", "MiB", "GiB", "TiB"][power]}`;
}

/** @param {number} count */
export function countText(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} noun */
export function plural(count, noun) {
  return `${countText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} perSecond */
export function rateText(perSecond) {
  return `${Number(perSecond.toFixed(perSecond < 10 ? 1 : 0))} fps`;
}

/** The fewest digits that still give this 32-bit float: 0.1, not 0.10000000149011612. @param {number} value */
export function float32Text(value) {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** Rounded for a narrow field, which would cut an exponent off. @param {number} value */
export function shortText(value) {
  const text = String(Number.isInteger(value) ? value : Number(value.toPrecision(4)));
  return text.length > 7 ? value.toExponential(1) : text;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
