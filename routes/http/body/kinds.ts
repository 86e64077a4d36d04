/** What a body is, by what its sender calls it and by how it starts. */
import { foreignFile, sniffFileType } from "../../../src/codecs/mod.ts";
import { ServiceError } from "../../../src/base/errors.ts";
import { quote } from "../../../src/base/wording.ts";
import { encodingNamed } from "../encodings.ts";
import type { FormFile } from "./multipart.ts";

export type BodyKind = "raw" | "json" | "file";

/** `untyped` is what curl and ffmpeg send unless told otherwise, and `text` what `fetch` does for a string. */
export type DeclaredKind = BodyKind | "untyped" | "text";

const TYPES: readonly (readonly [RegExp, DeclaredKind])[] = [
  [/^(application\/x-www-form-urlencoded)?$/, "untyped"],
  [/^((application|binary)\/(octet-stream|(x-)?binary)|(video|image)\/x-raw)$/, "raw"],
  [/[/+]json$/, "json"],
  [/^image\/|^application\/(x-)?(npy|numpy)$/, "file"],
  [/^text\/plain$/, "text"],
];

export function kindOfType(contentType: string | undefined): DeclaredKind {
  const type = contentType?.split(";")[0]?.trim().toLowerCase() ?? "";
  const kind = TYPES.find(([types]) => types.test(type))?.[1];
  if (!kind) throw unreadType(type);
  return kind;
}

/** curl knows the media types of only a few extensions, and calls the rest octet-stream. */
export function kindOfForm({ type, name = "" }: FormFile): DeclaredKind {
  if (/\.json$/i.test(name)) return "json";
  if (/\.(png|jpe?g|tiff?|webp|gif|p[bgpnf]m|bmp|npy)$/i.test(name)) return "file";
  const unread = name.match(/\.(csv|tsv|ya?ml|xml|npz)$/i)?.[0];
  if (unread) throw unreadType(`a ${unread} file`);
  return kindOfType(type);
}

export function unreadType(type: string): ServiceError {
  return new ServiceError(
    "unsupported_encoding",
    `The body is called ${quote(type)}, which is not read. Send raw bytes (application/octet-stream or as=raw), ` +
      "npy (application/x-npy) or JSON (application/json), or to an image a picture",
  );
}

/** The kind that a body without a type may turn out to be. Raw bytes seldom start so. */
export function kindByStart(start: Uint8Array): BodyKind {
  const text = textOf(start);
  if (sniffFileType(start) === "npy" && /^.{10,12}\{\s*['"]/s.test(text)) return "file";
  return /^\s*'?[[{][\s!-~]*$/.test(text.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "").replace(UTF_16, narrow))
    ? "json"
    : "raw";
}

/** An array takes any whole number of elements, so its length would let one in eight such files pass. */
export function checkCouldBeNumbers(start: Uint8Array): void {
  const text = textOf(start);
  const isTable = /^[\t\r\n -~]*$/.test(text) && text.includes("\n") && /\d[,;\t ] ?-?\d/.test(text);
  const isFile = /^(504b0304|89504e47|ffd8ffe[01])/.test(start.subarray(0, 4).toHex());
  if (!isTable && !isFile) return;
  throw new ServiceError(
    "unsupported_encoding",
    `The body has no type, and looks like ${
      isTable ? "a table in text, such as CSV" : "a picture or an .npz archive"
    }. ` +
      "Send npy or JSON, or add as=raw if it does hold raw elements",
  );
}

/** Adds to a refused length what the body seems to be instead. */
export function withHint(refusal: ServiceError, start: Uint8Array): ServiceError {
  const type = sniffFileType(start);
  const hint = type
    ? `a ${type.toUpperCase()} file: to have it decoded, add ?as=${encodingNamed(type) ?? "png"}`
    : /^\s*\[[\s\d[\]{"-]/.test(textOf(start))
    ? "JSON: to have it parsed, add ?as=json"
    : foreignFile(start);
  return hint ? new ServiceError(refusal.code, `${refusal.message}. It starts like ${hint}`) : refusal;
}

const UTF_16 = /^(\0[^\0])+$|^([^\0]\0)+$/s;

function narrow(text: string): string {
  return text.replaceAll("\0", "");
}

function textOf(start: Uint8Array): string {
  return String.fromCharCode(...start.subarray(0, 64));
}
