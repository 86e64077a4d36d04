// @ts-check
/// <reference lib="dom" />
/** Builds the page from nodes. No text is ever parsed as HTML, and the page's security policy forbids it too. */

/** @template {Element} T @param {string} id @param {new () => T} type @returns {T} */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${type.name} with the id "${id}"`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const node = document.createElement(tag);
  Object.assign(node, properties);
  node.append(...children);
  return node;
}

/** Leaves equal text alone, so that a selection in it survives and it is not read aloud again. */
export function setText(/** @type {Element} */ node, /** @type {string} */ text) {
  if (node.textContent !== text) node.textContent = text;
}

/** A long id breaks at its dots and underscores, before it does within a word. */
export function setId(/** @type {Element} */ node, /** @type {string} */ id) {
  if (node.textContent !== id) node.replaceChildren(...id.split(/(?<=[._])/).flatMap((part) => [part, element("wbr")]));
}

/** Keeps the choice, and leaves an open menu alone if it can. An empty value is shown as `blank`. */
export function setOptions(/** @type {HTMLSelectElement} */ select, /** @type {string[]} */ values, blank = "") {
  if (Array.from(select.options, ({ value }) => value).join("\n") === values.join("\n") && select.length) return;
  const chosen = select.value;
  select.replaceChildren(...values.map((value) => new Option(value || blank, value, false, value === chosen)));
}

/** A menu of thousands would be slow and of no use. @param {{ id: string }[]} objects @param {string} wanted */
export function menuIds(objects, wanted) {
  return objects.filter(({ id }, index) => index < 500 || id === wanted).map(({ id }) => id);
}

/**
 * Gives a function that shows a list in `parent`. An item keeps its node, and with it the focus.
 * @template {{ id: string }} Item
 * @param {Element} parent
 * @param {() => { node: Element, show(item: Item): void, dispose?(): void }} create
 */
export function keyedList(parent, create) {
  /** @type {Map<string, ReturnType<typeof create>>} */
  const rows = new Map();
  return (/** @type {Item[]} */ items) => {
    const ids = new Set(items.map(({ id }) => id));
    for (const [id, row] of rows) {
      if (ids.has(id)) continue;
      row.node.remove();
      row.dispose?.();
      rows.delete(id);
    }
    items.forEach((item, index) => {
      const row = rows.get(item.id) ?? create();
      rows.set(item.id, row);
      if (parent.children[index] !== row.node) parent.insertBefore(row.node, parent.children[index] ?? null);
      row.show(item);
    });
  };
}
