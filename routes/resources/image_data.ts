import type { ImageShape } from "../../ffi/handles/image.ts";
import * as codecs from "../../src/codecs/mod.ts";
import { invalid, ServiceError } from "../../src/base/errors.ts";
import { ImageFormat } from "../../src/base/names.ts";
import {
  checkRawLength,
  type ImagePart,
  rawLengths,
  sameShape,
  selectPart,
  shapeOf,
} from "../../src/store/images/geometry.ts";
import { checkPut, putImage } from "../../src/store/images/create.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";
import { readFile, readUpload } from "../http/body/upload.ts";
import { chooseEncoding, type Encoding } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import { created, NO_CONTENT, ok } from "../http/reply.ts";
import { route } from "../http/route.ts";
import { queryInteger } from "../schemas/common.ts";
import * as data from "../schemas/data.ts";
import { ImageInfo } from "../schemas/images.ts";
import { newIdInPath } from "../http/validate.ts";
import { download } from "./download.ts";
import { IMAGES, withObject } from "./objects.ts";
import { IMAGE, locationOf } from "./paths.ts";

const { as, pitch, quality, compress, imageSelection } = data;

export const getImageData = route({
  method: "GET",
  path: `${IMAGE}/data`,
  id: "getImageData",
  summary: "Download an image's pixels",
  description: "Raw by default: little-endian, row-major and unpadded, with planes one after another.",
  query: { as, ...imageSelection, quality, compress },
  takesLock: true,
  download: { content: data.IMAGE_CONTENT, headers: data.imageHeaders },
  answers: { 200: "One whole frame, never half of a write." },
  errors: [406, 409, 413, 423, 501],
  handle: (exchange, { query }) =>
    download(exchange, IMAGES, query.compress, (image) => {
      const part = selectPart(image, query);
      const { shape } = part;
      const check = (encoding: Encoding) => encoding === "raw" || codecs.checkEncodable(shape, encoding);
      const encoding = chooseEncoding(query.as, exchange.header("accept"), check);
      const headers = { "vpi-width": `${shape.width}`, "vpi-height": `${shape.height}`, "vpi-format": shape.format };
      if (encoding === "raw") return { part, encoding, headers };
      const options = { quality: query.quality, allowance: exchange.transfer };
      const encode = (data: Uint8Array) =>
        encoding === "json"
          ? JSON.stringify(codecs.pixelsToJson({ ...shape, data }))
          : codecs.encodeImageFile({ ...shape, data }, encoding, options);
      return { part, encoding, headers, encode };
    }),
});

export const putImageData = route({
  method: "PUT",
  path: `${IMAGE}/data`,
  id: "putImageData",
  summary: "Write an image's pixels",
  description: "The body is raw unless `as` or `Content-Type` names another encoding. A file must have the size of " +
    "the image, or of the chosen part. The write takes effect whole or not at all.",
  query: { as, ...imageSelection, pitch },
  takesLock: true,
  upload: data.IMAGE_CONTENT,
  answers: { 204: "The pixels are written." },
  errors: [409, 423, 501],
  async handle(exchange, { query }) {
    const { lockId } = exchange;
    const before = IMAGES.find(exchange);
    const part = selectPart(before, query);
    before.admit("WRITE", lockId);
    const chunks = await readPixels(exchange, part, query);
    return await withObject(exchange, IMAGES, (image) => {
      if (!sameShape(image, before)) {
        throw new ServiceError("wrong_state", `${image.title} got another size or format during the upload`);
      }
      image.write(part, chunks, { lockId, pitch: query.pitch });
      return NO_CONTENT;
    });
  },
});

export const uploadImage = route({
  method: "PUT",
  path: IMAGE,
  id: "uploadImage",
  summary: "Create or replace an image from a file or raw pixels",
  description: "A PNG, JPEG, TIFF, WebP, GIF, PNM, BMP or .npy file is known by its bytes, and gives the size and " +
    "format. Raw pixels need `width`, `height` and `format`.",
  query: {
    width: queryInteger(1, "Of raw pixels."),
    height: queryInteger(1, "Of raw pixels."),
    format: ImageFormat.optional(),
    as,
    pitch,
  },
  takesLock: true,
  upload: data.IMAGE_FILES,
  result: ImageInfo,
  answers: { 200: "The image has new content, and may have a new size and format.", 201: "The new image." },
  errors: [409, 423, 501, 507],
  async handle(exchange, { query }) {
    const { context, lockId, service: { library } } = exchange;
    const id = newIdInPath(exchange, "image");
    const { width, height, format, pitch } = query;
    let shape: ImageShape, chunks: Chunks;
    if (width || height || pitch || query.as === "raw" || query.as === "json") {
      if (!width || !height || !format) {
        const missing = !width ? "width" : !height ? "height" : "format";
        throw invalid(
          missing,
          `The query lacks ${missing}: pixels that are not in a file need width, height and format`,
        );
      }
      shape = shapeOf(library, { width, height, format });
      checkPut(context, id, shape, lockId);
      chunks = await readPixels(exchange, selectPart(shape), query);
    } else {
      context.images.find(id)?.admit("WRITE", lockId);
      const frame = await codecs.decodeImageFile(await readFile(exchange), { format, allowance: exchange.transfer });
      if (frame.format === "2U8") throw invalid("format", "VPI has no image format with two 8-bit channels");
      shape = shapeOf(library, { ...frame, format: frame.format }, "format");
      chunks = [frame.data];
    }
    const { image, created: isNew } = await putImage(context, id, shape, chunks, { lockId, pitch });
    return isNew ? created(locationOf(context, "image", id), image.describe()) : ok(image.describe());
  },
});

/** The body as the raw form of `part`, with padded rows if there is a pitch. */
async function readPixels(exchange: Exchange, part: ImagePart, query: { as?: Encoding; pitch?: number }) {
  const [mostBytes] = rawLengths(part, query.pitch);
  const check = (length: number) => checkRawLength(part, query.pitch, length);
  const upload = await readUpload(exchange, query.as, { mostBytes, check });
  if (upload.kind === "raw") return upload.chunks;
  if (query.pitch) throw invalid("pitch", "Only a raw body has a pitch");
  if (upload.kind === "json") return [codecs.pixelsFromJson(upload.value, part.shape)];
  return [(await codecs.decodeImageFile(upload.file, { into: part.shape, allowance: exchange.transfer })).data];
}
