// @ts-check
/// <reference lib="dom" />
/** Downloads an image's content. */
/** @import { ImageInfo } from "../types.d.ts" */
/** @import { Channel } from "./channels.js" */
import { hasStatus } from "../core/api.js";
import { readData } from "../core/objects.js";
import { channelsOf, isYCbCr } from "./channels.js";

/**
 * @typedef {object} Frame
 * @property {ImageInfo} image
 * @property {Channel[]} channels The true values.
 * @property {ImageBitmap} [picture] A YCbCr image in the colours that the service gives it.
 */

/** @param {string} context @param {ImageInfo} image @param {AbortSignal} signal @returns {Promise<Frame>} */
export async function loadFrame(context, image, signal) {
  const [channels, picture] = await Promise.all([
    loadChannels(context, image, signal),
    loadPicture(context, image, signal),
  ]);
  return { image, channels, picture };
}

/** @param {string} context @param {ImageInfo} image @param {AbortSignal} signal */
export async function loadChannels(context, image, signal) {
  return channelsOf(image, await (await read(context, image, "raw", signal)).arrayBuffer());
}

/**
 * For YCbCr only, and only where the service can write PNG.
 * @param {string} context @param {ImageInfo} image @param {AbortSignal} signal
 */
export async function loadPicture(context, image, signal) {
  if (!isYCbCr(image)) return undefined;
  try {
    return await createImageBitmap(await (await read(context, image, "png", signal)).blob());
  } catch (error) {
    if (!hasStatus(error, 501)) throw error;
  }
}

/** @param {string} context @param {ImageInfo} image @param {string} encoding @param {AbortSignal} signal */
async function read(context, image, encoding, signal) {
  const response = await readData(context, image, `as=${encoding}`, signal);
  const shape = ["width", "height", "format"].map((name) => response.headers.get(`vpi-${name}`));
  if (shape.join() === [image.width, image.height, image.format].join()) return response;
  await response.body?.cancel();
  throw new Error("The image has just got another size or format");
}
