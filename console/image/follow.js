// @ts-check
/** Reads an image with its keypoints: once, or again whenever they change. */
/** @import { ArrayInfo, ImageInfo, ObjectInfo } from "../types.d.ts" */
/** @import { Frame } from "./frame.js" */
/** @import { Point } from "./viewport.js" */
import { getJson, hasStatus, objectPath } from "../core/api.js";
import { isShared, whyUnread } from "../core/objects.js";
import { pause } from "../core/time.js";
import { loadFrame } from "./frame.js";
import { loadKeypoints } from "./keypoints.js";

/** @typedef {{ frame: Frame, array?: ArrayInfo, points: Point[], pointsTrouble: string }} Shot */

/**
 * @typedef {object} Subject
 * @property {string} context
 * @property {string} image
 * @property {string} points The id of an array, or empty.
 * @property {boolean} live
 * @property {Shot} [shot] What is on screen, and need not be read again.
 * @property {(shot: Shot) => void} onShot
 * @property {(note: string) => void} onNote
 */

const [FRAME_MS, RETRY_MS] = [50, 1000];

/** @param {Subject} subject @param {AbortSignal} signal */
export async function follow({ shot, ...subject }, signal) {
  let lastRead = performance.now();
  while (!signal.aborted) {
    const start = performance.now();
    let delay = subject.live ? FRAME_MS : RETRY_MS;
    try {
      const next = await read(subject, shot, signal);
      if (signal.aborted) return;
      if (next.frame !== shot?.frame || next.points !== shot.points) subject.onShot(shot = next);
      subject.onNote(next.pointsTrouble);
      if (!subject.live && !next.pointsTrouble) return;
      lastRead = performance.now();
    } catch (error) {
      if (signal.aborted) return;
      // A camera locks its image for each frame, which is not worth a word.
      const isRoutine = subject.live && hasStatus(error, 423);
      if (!isRoutine || performance.now() - lastRead > RETRY_MS) subject.onNote(whyUnread(error));
      if (!isRoutine) delay = RETRY_MS;
    }
    // Resting for as long as the read took leaves half of the time to the device's own work.
    await pause(Math.max(delay, performance.now() - start));
  }
}

/** @param {Subject} subject @param {Shot | undefined} shot @param {AbortSignal} signal @returns {Promise<Shot>} */
async function read({ context, image: id, points: arrayId }, shot, signal) {
  /** @type {ImageInfo} */
  const image = await getJson(objectPath(context, { kind: "image", id }), signal);
  const frame = shot && isSame(image, shot.frame.image) ? shot.frame : await loadFrame(context, image, signal);
  if (!arrayId) return { frame, points: shot && !shot.array ? shot.points : [], pointsTrouble: "" };
  try {
    /** @type {ArrayInfo} */
    const array = await getJson(objectPath(context, { kind: "array", id: arrayId }), signal);
    const points = shot && isSame(array, shot.array) ? shot.points : await loadKeypoints(context, array, signal);
    return { frame, array, points, pointsTrouble: "" };
  } catch (error) {
    const last = shot?.array?.id === arrayId ? shot : { points: [] };
    return { ...last, frame, pointsTrouble: `${arrayId}: ${whyUnread(error)}` };
  }
}

/** @param {ObjectInfo} now @param {ObjectInfo | undefined} before */
function isSame(now, before) {
  return now.id === before?.id && now.revision === before.revision && !isShared(now);
}
