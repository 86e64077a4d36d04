// @ts-check
/** The stem, or the first of `stem-2`, `stem-3` and so on that is free. */
export function freeId(/** @type {string} */ stem, /** @type {Set<string>} */ taken) {
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}
