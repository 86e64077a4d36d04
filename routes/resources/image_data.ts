import type { ColorSpecName } from "../../ffi/abi/color.ts";
import { invalid, ServiceError } from "../../src/base/errors.ts";
import { putImage } from "../../src/store/images/create.ts";
import { type ImagePart, sameShape, selectPart } from "../../src/store/images/geometry.ts";
import { rawFormatNamed, sameBytes } from "../../src/store/images/raw_formats.ts";
import { RawFrame } from "../../src/store/images/raw_frames.ts";
import type { StoredImage } from "../../src/store/images/stored_image.ts";
import { checkWrite, revisionHeaders } from "../http/conditions.ts";
import { created, ok } from "../http/reply.ts";
import { route } from "../http/route.ts";
import { newIdInPath } from "../http/validate.ts";
import * as data from "../schemas/data.ts";
import { ColorSpec, ImageInfo } from "../schemas/images.ts";
import { download } from "./download.ts";
import { imageUploadQuery, readImageUpload, readPixels } from "./image_upload.ts";
import { IMAGES, writeObject } from "./objects.ts";
import { IMAGE, locationOf } from "./paths.ts";
import { ticketFor } from "./tickets.ts";

const { as, pitch, quality, compress, imageSelection } = data;

export const getImageData = route({
  method: "GET",
  path: `${IMAGE}/data`,
  id: "getImageData",
  summary: "Download an image's pixels",
  description: "Raw by default: little-endian, row-major and unpadded, with planes one after another.",
  query: { as, ...imageSelection, ...data.shrinking, quality, compress, ...data.waiting },
  takesLock: true,
  conditional: true,
  admits: ticketFor(IMAGES),
  download: { content: data.IMAGE_CONTENT, headers: data.imageHeaders },
  answers: { 200: "One whole frame, never half of a write.", 304: data.UNMODIFIED },
  errors: [406, 409, 412, 413, 423, 501],
  handle: (exchange, { query }) => download(exchange, IMAGES, query),
});

export const putImageData = route({
  method: "PUT",
  path: `${IMAGE}/data`,
  id: "putImageData",
  summary: "Write an image's pixels",
  description: "`as` or `Content-Type` names the encoding. With neither, the body is raw unless it is a whole .npy " +
    "file or JSON list. A file must have the size of the image, or of the chosen part. The write takes effect whole " +
    "or not at all.",
  query: { as, ...imageSelection, format: data.rawFormat, pitch, colorSpec: ColorSpec.optional() },
  takesLock: true,
  conditional: true,
  upload: data.IMAGE_CONTENT,
  answers: { 204: "The pixels are written." },
  errors: [409, 412, 423, 501],
  async handle(exchange, { query }) {
    const { lockId } = exchange;
    const before = IMAGES.find(exchange);
    const part = selectPart(before, query);
    before.admit("WRITE", lockId);
    checkWrite(exchange, before);
    if (query.colorSpec) checkColorSpec(before, query.colorSpec);
    const frame = new RawFrame(before, part, formatFor(part, query.format), query.pitch);
    const chunks = await readPixels(exchange, frame, query);
    return await writeObject(exchange, IMAGES, (image) => {
      if (!sameShape(image, before)) {
        throw new ServiceError("wrong_state", `${image.title} got another size or format during the upload`);
      }
      return image.write(part, chunks, { lockId, pitch: frame.pitch });
    });
  },
});

export const uploadImage = route({
  method: "PUT",
  path: IMAGE,
  id: "uploadImage",
  summary: "Create or replace an image from a file or raw pixels",
  description: "A PNG, JPEG, TIFF, WebP, GIF, PNM, PFM, BMP or .npy file is known by its bytes, and gives the size " +
    "and format. Raw pixels need `width`, `height` and `format`.",
  query: { ...imageUploadQuery, as },
  takesLock: true,
  conditional: true,
  upload: data.IMAGE_FILES,
  result: ImageInfo,
  answers: { 200: "The image has new content, and may have a new size and format.", 201: "The new image." },
  errors: [409, 412, 423, 501, 507],
  async handle(exchange, { query }) {
    const { context } = exchange;
    const id = newIdInPath(exchange, "image");
    checkWrite(exchange, context.images.find(id));
    const { shape, chunks, options } = await readImageUpload(exchange, id, query);
    return await context.ordered(() => [context.images.find(id)], async (old) => {
      checkWrite(exchange, old);
      const written = putImage(context, id, shape, chunks, options);
      // Taken before anybody else can write, so that the revision is this write's.
      const image = context.images.find(id);
      const [info, headers] = [image?.describe(), image && revisionHeaders(image)];
      await written;
      const reply = old ? ok(info!) : created(locationOf(context, "image", id), info!);
      return { ...reply, headers: { ...reply.headers, ...headers } };
    });
  },
});

/** An image keeps the colour spec that it was made with. */
function checkColorSpec({ title, format }: StoredImage, given: ColorSpecName): void {
  if (given === "DEFAULT" || given === format.colorSpec) return;
  const has = format.colorSpec ? `the colour spec ${format.colorSpec}` : "no colour spec";
  throw invalid("colorSpec", `${title} has ${has}, not ${given}. To replace the image, PUT to it without /data`);
}

/** The layout of a raw body, which must be one that the part can store. */
function formatFor({ shape }: ImagePart, name: string | undefined) {
  const format = name === undefined ? undefined : rawFormatNamed(name);
  if (!format || sameBytes(format.stored, shape.format)) return format;
  throw invalid(
    "format",
    `${format.name} is stored as ${format.stored}, not ${shape.format}. To replace the image, PUT to it without /data`,
  );
}
