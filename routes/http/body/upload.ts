/** The body of a data upload, in whichever encoding it came. */
import { sniffFileType } from "../../../src/codecs/mod.ts";
import { invalid, ServiceError } from "../../../src/base/errors.ts";
import { byteLengthOf, type Chunks } from "../../../src/transfer/chunks.ts";
import { type Encoding, encodingNamed, MEDIA_TYPES } from "../encodings.ts";
import type { Exchange } from "../exchange.ts";
import { codingOf } from "./compression.ts";
import { receiveDecoded, receiveWhole } from "./decoded.ts";
import { jsonCeiling, parseJson } from "./json.ts";
import { fileOfForm, type FormFile, isForm } from "./multipart.ts";
import { bodyCeiling, checkCeiling, declaredLength, peek } from "./receive.ts";

export type Upload =
  | { readonly kind: "raw"; readonly chunks: Chunks }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "file"; readonly file: Uint8Array };

/** What a raw body must fit. */
export interface RawTarget {
  readonly mostBytes: number;
  /** Throws `wrong_length` unless a body may have this length. */
  check(length: number): void;
}

const QUERY_NAMES = ["as", "format", "width", "height", "plane", "rect", "pitch", "offset", "count"];

/** A body that can only be a file, whose type its bytes will tell. */
export async function readFile(exchange: Exchange): Promise<Uint8Array> {
  return (await readForm(exchange))?.bytes ?? await receiveWhole(exchange, bodyCeiling(exchange));
}

/** @param as Overrides the content type. */
export async function readUpload(exchange: Exchange, as: Encoding | undefined, target: RawTarget): Promise<Upload> {
  const form = await readForm(exchange);
  const kind = as ? kindOfType(MEDIA_TYPES[as]) : form ? kindOfForm(form) : kindOfType(exchange.header("content-type"));
  if (kind === "file") return { kind, file: form?.bytes ?? await receiveWhole(exchange, bodyCeiling(exchange)) };
  if (kind === "json") {
    const ceiling = jsonCeiling(exchange);
    if (form) checkCeiling(form.bytes.length, ceiling);
    const value = await parseJson(exchange, form?.bytes ?? await receiveWhole(exchange, ceiling));
    if (value === undefined) throw invalid("", "The body is empty, but it must be a JSON list");
    return { kind, value };
  }
  const chunks = form ? [form.bytes] : await receiveRaw(exchange, target);
  const refusal = wrongLength(target, byteLengthOf(chunks));
  if (refusal) throw withHint(refusal, chunks[0]);
  return { kind, chunks };
}

async function readForm(exchange: Exchange): Promise<FormFile | undefined> {
  const contentType = exchange.header("content-type");
  if (!isForm(contentType)) return undefined;
  const form = fileOfForm(await receiveWhole(exchange, bodyCeiling(exchange)), contentType);
  const misplaced = form.otherFields.find((name) => QUERY_NAMES.includes(name));
  if (misplaced) throw invalid(misplaced, `Put ${misplaced}= into the query: a form's fields are not read`);
  return form;
}

async function receiveRaw(exchange: Exchange, target: RawTarget): Promise<Chunks> {
  const ceiling = bodyCeiling(exchange);
  const declared = codingOf(exchange.header("content-encoding")) ? undefined : declaredLength(exchange);
  if (declared !== undefined) {
    checkCeiling(declared, ceiling);
    const refusal = wrongLength(target, declared);
    if (refusal) throw withHint(refusal, await peek(exchange));
  }
  return await receiveDecoded(exchange, ceiling, (length) => {
    if (length <= target.mostBytes) return;
    throw new ServiceError("wrong_length", `The body inflates to more than the ${target.mostBytes} bytes that fit`);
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

function withHint(refusal: ServiceError, start: Uint8Array = new Uint8Array()): ServiceError {
  const type = sniffFileType(start);
  const text = new TextDecoder().decode(start.subarray(0, 32));
  const hint = type
    ? `a ${type.toUpperCase()} file: to have it decoded, add ?as=${encodingNamed(type) ?? "png"}`
    : /^\s*\[[\s\d[\]{"-]/.test(text)
    ? "JSON: to have it parsed, add ?as=json"
    : start[0] === 0x1f && start[1] === 0x8b && "gzip: to have it inflated, add Content-Encoding: gzip";
  return hint ? new ServiceError(refusal.code, `${refusal.message}. It starts like ${hint}`) : refusal;
}

function kindOfType(contentType: string | undefined): Upload["kind"] {
  const type = contentType?.split(";")[0]?.trim().toLowerCase() ?? "";
  if (type === MEDIA_TYPES.json || type.endsWith("+json")) return "json";
  return type.startsWith("image/") || /^application\/(x-)?(npy|numpy)$/.test(type) ? "file" : "raw";
}

/** curl knows the media types of only a few extensions. */
function kindOfForm({ type, name = "" }: FormFile): Upload["kind"] {
  if (/\.json$/i.test(name)) return "json";
  return /\.(png|jpe?g|tiff?|webp|gif|p[bgpn]m|bmp|npy)$/i.test(name) ? "file" : kindOfType(type);
}
