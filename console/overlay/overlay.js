// @ts-check
/// <reference lib="dom" />
/** What is drawn over the open image: its menus, and the reading of its arrays. */
/** @import { ArrayInfo } from "../types.d.ts" */
/** @import { Point } from "../image/viewport.js" */
import { follow } from "../core/follow.js";
import { readData, revisionOf } from "../core/objects.js";
import { go } from "../core/place.js";
import { makerOf, startsOf } from "../core/steps.js";
import { state } from "../core/store.js";
import { countText, plural } from "../core/text.js";
import { byId, menuIds, setOptions } from "../ui/dom.js";
import { record } from "../ui/history.js";
import { downloadCall } from "../ui/object_actions.js";
import { holdsKeypoints, isDrawable, keypointsOf, NO_SHAPES, queryOf, TAGS } from "./shapes.js";

export class Overlay {
  #menu = byId("points", HTMLSelectElement);
  #fromMenu = byId("arrows", HTMLSelectElement);
  #onChange;
  /** @type {{ key: string, revision?: number, points: Point[] }} */
  #last = { key: "", points: [] };
  shapes = NO_SHAPES;
  /** How many there are, in words. */
  count = "";
  trouble = "";

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#menu.onchange = () => {
      const array = arrayNamed(this.#menu.value);
      if (array) record(`Read ${array.id}`, downloadCall(state.place.context, array));
      go({ points: this.#menu.value, from: array ? startsOf(array) : "" });
    };
    this.#fromMenu.onchange = () => go({ from: this.#fromMenu.value });
  }

  /** It changes with the choice in either menu. */
  get key() {
    return [state.place.context, this.#menu.value, this.#fromMenu.value].join();
  }

  syncMenus() {
    const { arrays, place: { points, from } } = state, array = arrayNamed(points);
    const hasPoints = array !== undefined && holdsKeypoints(array);
    offer(this.#menu, arrays.filter(isDrawable), points);
    offer(this.#fromMenu, hasPoints ? arrays.filter(holdsKeypoints) : [], from);
    byId("arrows-control", HTMLElement).hidden = !hasPoints;
  }

  /** @param {boolean} live @param {AbortSignal} signal */
  read(live, signal) {
    const { key } = this, id = this.#menu.value, array = arrayNamed(id);
    if (key !== this.#last.key) {
      [this.#last, this.shapes, this.count, this.trouble] = [{ key, points: [] }, NO_SHAPES, "", ""];
      this.#onChange();
    }
    if (!array) return;
    follow({
      object: array,
      live,
      revision: this.#last.revision,
      query: () => queryOf(arrayNamed(id) ?? array),
      take: (response) => this.#take(arrayNamed(id) ?? array, response, signal),
      onNote: (note) => {
        this.trouble = note && `${id}: ${note}`;
        this.#onChange();
      },
    }, signal);
  }

  /** The next read takes the array, whatever its revision. */
  forget() {
    this.#last.revision = undefined;
  }

  /** @param {ArrayInfo} array @param {Response} response @param {AbortSignal} signal */
  async #take(array, response, signal) {
    const hasTags = response.headers.get("vpi-type") === TAGS;
    const [tags, points] = hasTags ? [await response.json(), []] : [[], await keypointsOf(response)];
    const [starts, lost] = await Promise.all([this.#startsOf(array, signal), lostOf(array, signal)]);
    if (signal.aborted) return;
    const kept = points.map((end, index) => ({ start: starts[index], end })).filter((_, index) => !lost[index]);
    this.shapes = {
      tags,
      points: kept.filter(({ start }) => !start).map(({ end }) => end),
      arrows: kept.flatMap(({ start, end }) => start ? [[start, end]] : []),
    };
    const total = queryOf(array).includes("count=") ? array.size : points.length;
    this.count = hasTags
      ? plural(tags.length, "tag")
      : `${kept.length < total ? `${countText(kept.length)} of ` : ""}${plural(total, "keypoint")}`;
    this.#last = { key: this.key, revision: revisionOf(response), points };
  }

  /** Points that are tracked in place start where they were last seen. @param {ArrayInfo} array @param {AbortSignal} signal */
  async #startsOf(array, signal) {
    const from = arrayNamed(this.#fromMenu.value);
    if (!from) return [];
    if (from.id === array.id) return this.#last.points;
    return await keypointsOf(await readData(state.place.context, from, queryOf(from), signal));
  }
}

/** @param {unknown} id */
function arrayNamed(id) {
  return state.arrays.find((array) => array.id === id);
}

/** @param {HTMLSelectElement} menu @param {ArrayInfo[]} arrays @param {string} wanted */
function offer(menu, arrays, wanted) {
  const ids = menuIds(arrays, wanted), value = ids.includes(wanted) ? wanted : "";
  setOptions(menu, ["", ...ids], "None");
  if (menu.value !== value) menu.value = value;
}

/** Not 0 for each point that its tracker has lost. @param {ArrayInfo} array @param {AbortSignal} signal */
async function lostOf(array, signal) {
  const status = arrayNamed(makerOf(array)?.status);
  if (!status) return [];
  return new Uint8Array(await (await readData(state.place.context, status, queryOf(status), signal)).arrayBuffer());
}
