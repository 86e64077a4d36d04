// @ts-check
/// <reference lib="dom" />
/** The open array: a page of its elements, and a plot if they are numbers. It keeps up with changes. */
/** @import { ArrayInfo } from "../types.d.ts" */
import { objectPath } from "../core/api.js";
import { isShared, readData, whyUnread } from "../core/objects.js";
import { isSampleType, samplesOf } from "../core/samples.js";
import { openArray, state, subscribe } from "../core/store.js";
import { countText, plural } from "../core/text.js";
import { oneAtATime } from "../core/time.js";
import { byId, setText } from "../ui/dom.js";
import { record } from "../ui/history.js";
import { bindObjectActions } from "../ui/object_actions.js";
import { Pager } from "../ui/pager.js";
import { Plot } from "./plot.js";
import { showTable } from "./table.js";

const PAGE = 100;
/** As many as a histogram can have bins. */
const MOST_PLOTTED = 65_536;

export function mountArrayPanel() {
  const panel = byId("array-panel", HTMLElement);
  const table = byId("elements", HTMLTableElement);
  const note = byId("array-note", HTMLElement);
  const plot = new Plot();
  const load = oneAtATime(read);
  const pager = new Pager(byId("elements-pager", HTMLElement), PAGE, () => {
    table.parentElement?.scrollTo(0, 0);
    recordRead();
    load();
  });
  let opened = "", shown = "";

  /** @param {ArrayInfo} array */
  function pageOf(array) {
    const { offset, count } = pager.fit(array.size);
    return { offset, query: `as=json&offset=${offset}&count=${count}` };
  }

  function recordRead() {
    const array = openArray();
    if (!array) return;
    record(`Read ${array.id}`, { path: `${objectPath(state.place.context, array)}/data?${pageOf(array).query}` });
  }

  async function read() {
    const array = openArray(), path = opened, { context } = state.place;
    if (!array) return;
    const { offset, query } = pageOf(array);
    const version = [path, array.revision, query].join();
    if (version === shown && !isShared(array)) return;
    try {
      const [page, numbers] = await Promise.all([readData(context, array, query), readNumbers(context, array)]);
      const elements = await page.json();
      if (path !== opened) return;
      showTable(table, elements, offset);
      plot.show(numbers);
      const isCut = numbers && array.size > MOST_PLOTTED;
      setText(note, !array.size ? "It is empty." : isCut ? `The plot shows the first ${countText(MOST_PLOTTED)}.` : "");
      shown = version;
    } catch (error) {
      if (path === opened) setText(note, whyUnread(error));
    }
  }

  subscribe(() => {
    const array = openArray();
    const path = array ? `${state.place.context}/${array.id}` : "";
    panel.hidden = !array;
    if (path !== opened) {
      [opened, shown] = [path, ""];
      pager.reset();
      table.replaceChildren();
      plot.show(undefined);
      setText(note, "Loading…");
      recordRead();
      panel.scrollIntoView({ block: "nearest" });
    }
    if (!array) return;
    setText(byId("array-title", HTMLElement), array.id);
    const facts = [array.type, plural(array.size, "element"), `capacity ${countText(array.capacity)}`];
    setText(byId("array-facts", HTMLElement), facts.join(" · "));
    load();
  });
  bindObjectActions("array", openArray);
}

/** Nothing for an array of structs. @param {string} context @param {ArrayInfo} array */
async function readNumbers(context, array) {
  const { type, size } = array;
  if (!isSampleType(type)) return undefined;
  const response = await readData(context, array, `count=${Math.min(size, MOST_PLOTTED)}`);
  return { type, values: samplesOf(type, await response.arrayBuffer()) };
}
