// @ts-check
/// <reference lib="dom" />
/** An image's content, from a raw download. */
/** @import { ImageInfo } from "../types.d.ts" */
/** @import { Channel } from "./channels.js" */
import { getJson, objectPath } from "../core/api.js";
import { revisionOf } from "../core/objects.js";
import { channelsOf } from "./channels.js";

/** @typedef {{ image: ImageInfo, channels: Channel[] }} Frame */

const RESHAPED = "The image has just got another size or format";

/** @param {string} context @param {ImageInfo} known @param {Response} response @returns {Promise<Frame>} */
export async function frameOf(context, known, response) {
  const { width, height, format } = shapeOf(response), buffer = await response.arrayBuffer();
  const fits = (/** @type {ImageInfo} */ it) => it.width === width && it.height === height && it.format === format;
  /** @type {ImageInfo} */
  const image = fits(known) ? known : await getJson(objectPath(context, known));
  if (!fits(image)) throw new Error(RESHAPED);
  return { image: { ...image, revision: revisionOf(response) }, channels: channelsOf(image, buffer) };
}

/** Of a download with `width=`, of an image with one plane. @param {ImageInfo} whole @param {Response} response */
export async function sampleOf(whole, response) {
  const { format, ...size } = shapeOf(response), buffer = await response.arrayBuffer();
  if (format !== whole.format) throw new Error(RESHAPED);
  const image = { ...whole, ...size, planes: whole.planes.map((plane) => ({ ...plane, ...size })) };
  return { image, channels: channelsOf(image, buffer) };
}

/** @param {Response} response */
function shapeOf({ headers }) {
  const [width, height, format] = ["width", "height", "format"].map((name) => headers.get(`vpi-${name}`));
  return { width: Number(width), height: Number(height), format };
}
