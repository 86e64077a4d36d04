/** The one file in a form, as `curl -F` and browsers send it. `Request.formData` would copy it twice, uncounted. */
import { invalid, ServiceError } from "../../../src/base/errors.ts";
import type { Pacer } from "../../../src/base/pacer.ts";

export interface FormFile {
  readonly bytes: Uint8Array;
  readonly name: string | undefined;
  readonly type: string | undefined;
  /** The names of the form's other fields. */
  readonly otherFields: string[];
}

type FormPart = Omit<FormFile, "otherFields"> & { readonly field: string | undefined };

const MOST_PARTS = 64;
const LONGEST_HEAD = 8192;
const TRIES_PER_STEP = 32_768;
const DASH = 0x2d;

export function isForm(contentType: string | undefined): contentType is string {
  return /^\s*multipart\/form-data\b/i.test(contentType ?? "");
}

export async function fileOfForm(body: Uint8Array, contentType: string, pacer: Pacer): Promise<FormFile> {
  const boundary = parameterOf(contentType, "boundary");
  if (!boundary) throw malformed("its Content-Type names no boundary");
  const parts: FormPart[] = [];
  await pacer.run(split(body, boundary, parts));
  const files = parts.length === 1 ? parts : parts.filter(({ name }) => name !== undefined);
  const [file] = files;
  if (!file || files.length > 1) throw invalid("", `The form must hold exactly one file, but it has ${files.length}`);
  return { ...file, otherFields: parts.filter((part) => part !== file).map(({ field }) => field ?? "") };
}

function* split(body: Uint8Array, boundary: string, parts: FormPart[]) {
  const delimiter = `\r\n--${boundary}`;
  // The first delimiter needs no line before it.
  const starts = new TextDecoder().decode(body.subarray(0, delimiter.length - 2)) === delimiter.slice(2);
  const opening = starts ? -2 : yield* search(body, delimiter, 0);
  if (opening === -1) throw malformed("its boundary does not occur in it");
  for (let at = opening + delimiter.length; body[at] !== DASH || body[at + 1] !== DASH;) {
    const end = yield* search(body, delimiter, at);
    if (end < 0) throw malformed("it ends without its closing boundary");
    if (parts.length === MOST_PARTS) throw malformed(`it has more than ${MOST_PARTS} parts`);
    const headEnd = yield* search(body.subarray(0, Math.min(end, at + LONGEST_HEAD)), "\r\n\r\n", at);
    if (headEnd < 0) throw malformed("a part has no end to its headers");
    const head = new TextDecoder().decode(body.subarray(at, headEnd));
    const disposition = head.match(/^content-disposition:(.*)/im)?.[1] ?? "";
    parts.push({
      field: parameterOf(disposition, "name"),
      name: parameterOf(disposition, "filename"),
      type: head.match(/^content-type:(.*)/im)?.[1],
      bytes: body.subarray(headEnd + 4, end),
    });
    at = end + delimiter.length;
  }
}

/** Horspool's search, in steps. `Buffer.indexOf` takes a second for an 8K frame. */
function* search(bytes: Uint8Array, text: string, from: number): Generator<void, number, void> {
  const wanted = Uint8Array.from(text, (character) => character.charCodeAt(0));
  const last = wanted.length - 1;
  const jumps = new Int32Array(256).fill(wanted.length);
  wanted.subarray(0, last).forEach((byte, index) => jumps[byte] = last - index);
  for (let at = from, tries = 1; at + last < bytes.length; at += jumps[bytes[at + last]!]!, tries++) {
    let same = 0;
    while (same <= last && bytes[at + same] === wanted[same]) same++;
    if (same > last) return at;
    if (tries % TRIES_PER_STEP === 0) yield;
  }
  return -1;
}

function parameterOf(header: string, name: string): string | undefined {
  const match = header.match(new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^;\\s]*))`, "i"));
  return match?.[1] ?? match?.[2];
}

function malformed(cause: string): ServiceError {
  return new ServiceError("malformed_body", `The multipart form cannot be read: ${cause}`);
}
