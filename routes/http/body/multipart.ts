/** The one file in a form, as `curl -F` and browsers send it. `Request.formData` would copy it twice, uncounted. */
import { Buffer } from "node:buffer";
import { invalid, ServiceError } from "../../../src/base/errors.ts";

export interface FormFile {
  readonly bytes: Uint8Array;
  readonly name: string | undefined;
  readonly type: string | undefined;
  /** The names of the form's other fields. */
  readonly otherFields: string[];
}

const MOST_PARTS = 64;
const LONGEST_HEAD = 8192;

export function isForm(contentType: string | undefined): contentType is string {
  return /^\s*multipart\/form-data\b/i.test(contentType ?? "");
}

export function fileOfForm(body: Uint8Array, contentType: string): FormFile {
  const boundary = parameterOf(contentType, "boundary");
  if (!boundary) throw malformed("its Content-Type names no boundary");
  const parts = split(Buffer.from(body.buffer, body.byteOffset, body.length), boundary);
  const files = parts.length === 1 ? parts : parts.filter(({ name }) => name !== undefined);
  const [file] = files;
  if (!file || files.length > 1) throw invalid("", `The form must hold exactly one file, but it has ${files.length}`);
  return { ...file, otherFields: parts.filter((part) => part !== file).map(({ field }) => field ?? "") };
}

function split(body: Buffer, boundary: string) {
  const delimiter = `\r\n--${boundary}`;
  const opening = body.indexOf(delimiter.slice(2));
  if (opening < 0) throw malformed("its boundary does not occur in it");
  const parts = [];
  for (let at = opening + delimiter.length - 2; body.toString("latin1", at, at + 2) !== "--";) {
    const end = body.indexOf(delimiter, at);
    if (end < 0) throw malformed("it ends without its closing boundary");
    if (parts.length === MOST_PARTS) throw malformed(`it has more than ${MOST_PARTS} parts`);
    const headLength = body.subarray(at, Math.min(end, at + LONGEST_HEAD)).indexOf("\r\n\r\n");
    if (headLength < 0) throw malformed("a part has no end to its headers");
    const head = body.toString("utf8", at, at + headLength);
    const disposition = head.match(/^content-disposition:(.*)/im)?.[1] ?? "";
    parts.push({
      field: parameterOf(disposition, "name"),
      name: parameterOf(disposition, "filename"),
      type: head.match(/^content-type:(.*)/im)?.[1],
      bytes: new Uint8Array(body.buffer, body.byteOffset + at + headLength + 4, end - at - headLength - 4),
    });
    at = end + delimiter.length;
  }
  return parts;
}

function parameterOf(header: string, name: string): string | undefined {
  const match = header.match(new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^;\\s]*))`, "i"));
  return match?.[1] ?? match?.[2];
}

function malformed(cause: string): ServiceError {
  return new ServiceError("malformed_body", `The multipart form cannot be read: ${cause}`);
}
