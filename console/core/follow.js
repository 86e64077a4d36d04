// @ts-check
/** Reads an object's data: once, or again whenever it changes. */
/** @import { ObjectInfo, Reference } from "../types.d.ts" */
import { hasStatus, objectPath, send } from "./api.js";
import { isShared, readData, revisionOf, whyUnread } from "./objects.js";
import { listed, state } from "./store.js";
import { pause } from "./time.js";

/**
 * @typedef {object} Subject
 * @property {Reference} object Of the open context.
 * @property {boolean} live
 * @property {number} [revision] What is on screen, and need not be read again.
 * @property {() => string} query
 * @property {(response: Response) => Promise<void>} take
 * @property {(note: string) => void} onNote
 */

const [FRAME_MS, LOOK_MS, RETRY_MS] = [25, 100, 1000];

/** A wait takes one of the six connections that all tabs share, so it is short: others never queue for longer. */
const WAIT_SECONDS = 2;

/** @param {Subject} subject @param {AbortSignal} signal */
export async function follow({ object: reference, live, revision, query, take, onNote }, signal) {
  const { context } = state.place;
  let lastAnswer = performance.now();

  /** @param {ObjectInfo} object */
  function ask(object) {
    if (!live || revision === undefined) return readData(context, object, query(), signal);
    // Another process writes shared memory without a new revision, so there is nothing to wait for.
    const wait = isShared(object) ? "" : `&after=${revision}&timeoutSeconds=${WAIT_SECONDS}`;
    return send({ path: `${objectPath(context, object)}/data?${query()}${wait}` }, signal);
  }

  /** What has come to rest is worth no connection. The lists show when it goes on. */
  async function lookAtLists() {
    do await pause(LOOK_MS); while (!signal.aborted && listed(reference)?.revision === revision);
    // After a restart, the service counts from the beginning.
    if ((listed(reference)?.revision ?? 0) < Number(revision)) revision = undefined;
    lastAnswer = performance.now();
  }

  for (let object; !signal.aborted && (object = listed(reference));) {
    if (!live && object.revision === revision && !isShared(object)) return onNote("");
    let rest = FRAME_MS;
    try {
      const response = await ask(object), start = performance.now();
      if (response.status === 304) {
        onNote("");
        await lookAtLists();
        continue;
      }
      await take(response);
      revision = revisionOf(response);
      if (signal.aborted) return;
      onNote("");
      if (!live) return;
      lastAnswer = performance.now();
      // Resting for as long as the read took leaves half of the time to the device's own work.
      rest = Math.max(rest, lastAnswer - start);
    } catch (error) {
      if (signal.aborted) return;
      // A camera locks its image for each frame, which is not worth a word.
      const isRoutine = live && hasStatus(error, 423);
      if (!isRoutine || performance.now() - lastAnswer > RETRY_MS) onNote(whyUnread(error));
      if (!isRoutine) rest = RETRY_MS;
    }
    await pause(rest);
  }
}
