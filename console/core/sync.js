// @ts-check
/** Keeps the store up to date. A request keeps its context from expiring, so only the open one is ever read. */
/** @import { ArrayInfo, ContextInfo, ImageInfo, PipelineInfo, SystemInfo } from "../types.d.ts" */
import { contextPath, getItems, getJson, hasStatus } from "./api.js";
import { state, update } from "./store.js";
import { messageOf } from "./text.js";
import { pause } from "./time.js";

let latest = 0;
let lastMilliseconds = 0;
/** @type {Promise<void> | undefined} */
let newest;

/** When it ends the lists are no older than the call, also if a later refresh has overtaken this one. */
export async function refresh() {
  newest = read(++latest);
  for (let awaited; awaited !== newest;) await (awaited = newest);
}

/** @param {number} turn */
async function read(turn) {
  const { context } = state.place;
  try {
    /** @type {SystemInfo} */
    const system = await getJson("v1/system");
    const start = performance.now();
    /** @type {ContextInfo[]} */
    const contexts = await getItems("v1/contexts");
    if (turn !== latest) return;
    const path = contextPath(context);
    /** @type {[ImageInfo[], ArrayInfo[], PipelineInfo[]]} */
    const [images, arrays, pipelines] = contexts.some(({ id }) => id === context)
      ? await Promise.all([getItems(`${path}/images`), getItems(`${path}/arrays`), getItems(`${path}/pipelines`)])
      : [[], [], []];
    if (turn !== latest) return;
    update({ system, contexts, images, arrays, pipelines, loaded: true, trouble: "" });
    lastMilliseconds = performance.now() - start;
  } catch (error) {
    // A 404 is a context that went between two requests. The next round shows that.
    if (turn === latest && !hasStatus(error, 404)) update({ trouble: messageOf(error) });
  }
}

/** Long lists are asked for less often, so that they take a tenth of the time at most. */
export async function keepRefreshing() {
  while (true) {
    await pause(Math.min(Math.max(1000, 10 * lastMilliseconds), 30_000));
    await refresh();
  }
}
