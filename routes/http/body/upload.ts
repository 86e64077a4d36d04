/** The body of a data upload, in whichever encoding it came. */
import { isWholeNpy } from "../../../src/codecs/mod.ts";
import { invalid, ServiceError } from "../../../src/base/errors.ts";
import { byteLengthOf, type Chunks } from "../../../src/transfer/chunks.ts";
import { type Encoding, MEDIA_TYPES } from "../encodings.ts";
import type { Exchange } from "../exchange.ts";
import { codingOf } from "./compression.ts";
import { receiveDecoded } from "./decoded.ts";
import { jsonCeiling, parseDataJson } from "./json.ts";
import {
  checkCouldBeNumbers,
  type DeclaredKind,
  kindByStart,
  kindOfForm,
  kindOfType,
  unreadType,
  withHint,
} from "./kinds.ts";
import { fileOfForm, type FormFile, isForm } from "./multipart.ts";
import { type Body, bodyCeiling, checkCeiling, declaredLength, startOf } from "./receive.ts";
import { cutOff } from "./stall.ts";

export type Upload =
  | { readonly kind: "raw"; readonly chunks: Chunks }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "file"; readonly file: Uint8Array };

/** What a raw body must fit. */
export interface RawTarget {
  readonly mostBytes: number;
  /** `frame` has a fixed length. The others may be of any number of elements, which in `bytes` could be text. */
  readonly holds: "frame" | "bytes" | "elements";
  /** Throws `wrong_length` unless a body may have this length. */
  check(length: number): void;
}

const QUERY_NAMES = [
  "as",
  "format",
  "width",
  "height",
  "plane",
  "rect",
  "pitch",
  "offset",
  "count",
  "colorSpec",
  "backends",
];

/** A body that can only be a file, whose type its bytes will tell. */
export async function readFile(exchange: Exchange): Promise<Uint8Array> {
  return (await readForm(exchange))?.bytes ??
    await fileOf(exchange, await receiveDecoded(exchange, bodyCeiling(exchange)));
}

/** @param as Overrides the content type. */
export async function readUpload(exchange: Exchange, as: Encoding | undefined, target: RawTarget): Promise<Upload> {
  const form = await readForm(exchange);
  const kind = as ? kindOfType(MEDIA_TYPES[as]) : form ? kindOfForm(form) : kindOfType(exchange.header("content-type"));
  const body = form ? { chunks: [form.bytes], brokeOff: false } : await receiveAs(exchange, kind, target);
  switch (kind) {
    case "file":
      return { kind, file: await fileOf(exchange, body) };
    case "json":
      return await jsonOf(exchange, body.chunks);
    case "raw":
      return rawOf(body, target);
    case "text":
      if (kindByStart(startOf(body.chunks)) !== "json") throw unreadType("text/plain");
      return await jsonOf(exchange, body.chunks);
    case "untyped":
      return await recognise(exchange, body, target);
  }
}

/** A whole .npy file or JSON list is read as one. A broken one is refused, unless it could well be raw. */
async function recognise(exchange: Exchange, body: Body, target: RawTarget): Promise<Upload> {
  const start = startOf(body.chunks);
  const kind = kindByStart(start);
  if (kind === "raw" && target.holds === "elements") checkCouldBeNumbers(start);
  if (kind === "raw") return rawOf(body, target);
  const chunks = [await exchange.transfer.join(body.chunks)] as const;
  const [bytes] = chunks;
  const couldBeRaw = target.holds !== "elements" && !wrongLength(target, bytes.length);
  if (kind === "file") {
    return couldBeRaw && !isWholeNpy(bytes) ? rawOf({ ...body, chunks }, target) : { kind, file: bytes };
  }
  try {
    const upload = await jsonOf(exchange, chunks);
    if (Array.isArray(upload.value) || !couldBeRaw) return upload;
  } catch (error) {
    if (!(error instanceof ServiceError) || error.code === "busy") throw error;
    // A few numbers may pass for text, but hardly for text with a comma or a colon.
    const punctuated = /[,:]/.test(String.fromCharCode(...start));
    const closed = /\]\s*$/.test(String.fromCharCode(...bytes.subarray(-8)));
    if (punctuated && (!couldBeRaw || (closed && target.holds === "bytes"))) throw error;
  }
  return rawOf({ ...body, chunks }, target);
}

function rawOf({ chunks, brokeOff }: Body, target: RawTarget): Upload {
  const length = byteLengthOf(chunks);
  const refusal = wrongLength(target, length);
  if (brokeOff && (refusal || (target.holds !== "frame" && length < target.mostBytes))) throw cutOff();
  if (refusal) throw withHint(refusal, startOf(chunks));
  return { kind: "raw", chunks };
}

/** A list that parses is whole, however its upload ended. */
async function jsonOf(exchange: Exchange, chunks: Chunks) {
  checkCeiling(byteLengthOf(chunks), jsonCeiling(exchange));
  const value = await parseDataJson(exchange, await exchange.transfer.join(chunks));
  if (value === undefined) throw invalid("", "The body is empty, but it must be a JSON list");
  return { kind: "json" as const, value };
}

/** Decoders refuse a file that is cut short. Only a PNM file in text can lose digits unnoticed. */
async function fileOf({ transfer }: Exchange, { chunks, brokeOff }: Body): Promise<Uint8Array> {
  const file = await transfer.join(chunks);
  if (brokeOff && /^.{0,3}P[23]\s.*\d$/s.test(String.fromCharCode(...file.subarray(0, 6), file.at(-1) ?? 0))) {
    throw cutOff();
  }
  return file;
}

async function readForm(exchange: Exchange): Promise<FormFile | undefined> {
  const contentType = exchange.header("content-type");
  if (!isForm(contentType)) return undefined;
  const { chunks } = await receiveDecoded(exchange, bodyCeiling(exchange));
  const form = await fileOfForm(await exchange.transfer.join(chunks), contentType, exchange.service.pacer);
  const misplaced = form.otherFields.find((name) => QUERY_NAMES.includes(name));
  if (misplaced) throw invalid(misplaced, `Put ${misplaced}= into the query: a form's fields are not read`);
  return form;
}

/** Stops as soon as it is plain that the body is raw and cannot fit. */
function receiveAs(exchange: Exchange, kind: DeclaredKind, target: RawTarget): Promise<Body> {
  if (kind === "json" || kind === "text") return receiveDecoded(exchange, jsonCeiling(exchange));
  if (kind === "file") return receiveDecoded(exchange, bodyCeiling(exchange));
  const isRaw = (start: Uint8Array) => kind === "raw" || kindByStart(start) === "raw";
  const declared = codingOf(exchange.header("content-encoding")) ? undefined : declaredLength(exchange);
  const refusal = declared === undefined ? undefined : wrongLength(target, declared);
  return receiveDecoded(exchange, bodyCeiling(exchange), {
    checkStart: refusal && ((start) => {
      if (isRaw(start)) throw withHint(refusal, start);
    }),
    checkInflated(length, start) {
      if (length <= target.mostBytes || !isRaw(start)) return;
      throw new ServiceError("wrong_length", `The body inflates to more than the ${target.mostBytes} bytes that fit`);
    },
  });
}

function wrongLength(target: RawTarget, length: number): ServiceError | undefined {
  try {
    target.check(length);
  } catch (error) {
    if (error instanceof ServiceError && error.code === "wrong_length") return error;
    throw error;
  }
}
