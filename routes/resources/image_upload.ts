/** Reads a request's body as pixels. */
import type { z } from "@hono/zod-openapi";
import type { ImageShape } from "../../ffi/handles/image.ts";
import type { Library } from "../../ffi/handles/library.ts";
import * as codecs from "../../src/codecs/mod.ts";
import { invalid } from "../../src/base/errors.ts";
import { checkPut, type PutOptions } from "../../src/store/images/create.ts";
import { inColorSpec, shapeOf } from "../../src/store/images/geometry.ts";
import { rawFormatNamed } from "../../src/store/images/raw_formats.ts";
import { type RawFrame, rawFrameOf } from "../../src/store/images/raw_frames.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";
import type { Transfer } from "../../src/transfer/transfer.ts";
import { readFile, readUpload } from "../http/body/upload.ts";
import type { Encoding } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import { queryInteger } from "../schemas/common.ts";
import { backends, pitch, rawFormat } from "../schemas/data.ts";
import { ColorSpec } from "../schemas/images.ts";

export const imageUploadQuery = {
  width: queryInteger(1, "Of raw pixels."),
  height: queryInteger(1, "Of raw pixels."),
  format: rawFormat,
  pitch,
  colorSpec: ColorSpec.optional(),
  backends,
};

type Query = z.output<z.ZodObject<typeof imageUploadQuery>> & { readonly as?: Encoding | undefined };

/** What `putImage` takes. */
export interface ImageUpload {
  readonly shape: ImageShape;
  readonly chunks: Chunks;
  readonly options: PutOptions;
}

/** The body as the new content of the image `id`. What is sure to be refused is refused before it is read. */
export async function readImageUpload(exchange: Exchange, id: string, query: Query): Promise<ImageUpload> {
  const { context, lockId, service: { library } } = exchange;
  const { width, height, format, backends } = query;
  if (!width && !height && !query.pitch && query.as !== "raw" && query.as !== "json") {
    context.images.find(id)?.admit("WRITE", lockId);
    const file = await readFile(exchange);
    return { ...await decodeUpload(library, file, query, exchange.transfer), options: { lockId, backends } };
  }
  if (!width || !height || !format) {
    const missing = !width ? "width" : !height ? "height" : "format";
    throw invalid(missing, `The query lacks ${missing}: pixels that are not in a file need width, height and format`);
  }
  const frame = rawFrameOf(library, { ...query, width, height, format });
  checkPut(context, id, frame.shape, lockId, backends);
  const chunks = await readPixels(exchange, frame, query);
  return { shape: frame.shape, chunks, options: { lockId, backends, pitch: frame.pitch } };
}

/** The body as the raw form of the frame's part, with padded rows if the frame has a pitch. */
export async function readPixels(exchange: Exchange, frame: RawFrame, query: Query): Promise<Chunks> {
  const { transfer } = exchange;
  const check = (length: number) => frame.checkLength(length);
  const upload = await readUpload(exchange, query.as, { mostBytes: frame.byteLength, holds: "frame", check });
  if (upload.kind === "raw") return await frame.arrange(upload.chunks, await transfer.buffer(frame.workBytes));
  if (query.pitch) throw invalid("pitch", "Only a raw body has a pitch");
  storedFormatOfFile(query.format);
  const into = frame.part.shape;
  if (upload.kind === "json") return [codecs.pixelsFromJson(upload.value, into)];
  return [(await codecs.decodeImageFile(upload.file, { into, allowance: transfer })).data];
}

/** The image that a file makes. Its chunks may lie in `file`, or in the transfer's memory. */
export async function decodeUpload(library: Library, file: Uint8Array, query: Query, allowance: Transfer) {
  const { colorSpec } = query;
  const format = storedFormatOfFile(query.format);
  const ycbcr = format && colorSpec &&
    inColorSpec(library, { width: 1, height: 1, format: library.format(format) }, colorSpec).format.ycbcr;
  const frame = await codecs.decodeImageFile(file, { format, ycbcr, allowance });
  if (frame.format === "2U8") throw invalid("format", "VPI has no image format with two 8-bit channels");
  const shape = shapeOf(library, { ...frame, format: frame.format }, "format");
  return { shape: colorSpec ? inColorSpec(library, shape, colorSpec) : shape, chunks: [frame.data] };
}

/** A file has its own order of bytes, so a name that only says how raw ones are arranged would be misread. */
function storedFormatOfFile(name: string | undefined) {
  const format = name === undefined ? undefined : rawFormatNamed(name);
  if (!format?.arrangement) return format?.stored;
  throw invalid(
    "format",
    `${format.name} describes raw pixels. Send the bytes alone with width and height, or for a file use ${format.stored}`,
  );
}
