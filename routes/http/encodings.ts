/** The encodings of data, and how a client chooses among them. */
import { namesOf } from "../../ffi/abi/enums.ts";
import { ServiceError } from "../../src/base/errors.ts";
import { either, quote } from "../../src/base/wording.ts";
import { type Coding, CODINGS } from "./body/compression.ts";
import { PROBLEM_TYPE } from "./problems.ts";

/** Where a client likes several as much, the first wins: exact before lossy, and quick before slow. */
export const MEDIA_TYPES = {
  raw: "application/octet-stream",
  npy: "application/x-npy",
  png: "image/png",
  tiff: "image/tiff",
  json: "application/json",
  jpeg: "image/jpeg",
} as const;

export type Encoding = keyof typeof MEDIA_TYPES;
export const ENCODINGS = namesOf(MEDIA_TYPES);

export function isPicture(encoding: Encoding | undefined): boolean {
  return encoding === "png" || encoding === "jpeg" || encoding === "tiff";
}

export function encodingNamed(text: string): Encoding | undefined {
  const name = text.toLowerCase().replace(/^jpg$/, "jpeg").replace(/^tif$/, "tiff");
  return ENCODINGS.find((encoding) => encoding === name);
}

/**
 * The encoding that `as` names, else the one that `Accept` likes best among those that can hold the data.
 *
 * @param check Throws if the encoding cannot hold the data.
 * @param isSure False if that depends on the values, so that such an encoding comes last.
 */
export function chooseEncoding(
  as: Encoding | undefined,
  accept: string | undefined,
  check: (encoding: Encoding) => void,
  isSure: (encoding: Encoding) => boolean = () => true,
): Encoding {
  let refusal: unknown;
  for (const encoding of as ? [as] : acceptable(accept).sort((a, b) => Number(isSure(b)) - Number(isSure(a)))) {
    try {
      check(encoding);
      return encoding;
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal ?? new ServiceError(
    "not_acceptable",
    `Nothing in Accept: ${quote(accept ?? "")} is on offer. Ask for ${either(Object.values(MEDIA_TYPES))}, or use as=`,
  );
}

function acceptable(accept: string | undefined): Encoding[] {
  if (!accept || accept === "*/*") return ["raw"];
  const weights = weightsOf(accept);
  // Generated clients name the type of errors, and nothing else.
  if (weights.size === 1 && weights.has(PROBLEM_TYPE)) return ["raw"];
  // No data is text, so this is the default of a browser, axios or Java, and the picture types in it mean nothing.
  if (weights.get("*/*") && (weights.has("text/html") || weights.has("text/plain"))) return ["raw"];
  return ENCODINGS.map((encoding) => {
    const type = MEDIA_TYPES[encoding];
    const ranges = [type, type.replace(/\/.*/, "/*"), "*/*"];
    const vagueness = ranges.findIndex((range) => weights.has(range));
    return { encoding, vagueness, weight: weights.get(ranges[vagueness] ?? "") ?? 0 };
  }).filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight || a.vagueness - b.vagueness)
    .map(({ encoding }) => encoding);
}

/** The coding that `Accept-Encoding` likes best, if it allows any. */
export function chooseCoding(acceptEncoding: string | undefined): Coding | undefined {
  const weights = weightsOf(acceptEncoding ?? "");
  // A client that only says "anything" is sure to know gzip.
  const weightOf = (coding: Coding) => weights.get(coding) ?? (coding === "gzip" ? weights.get("*") ?? 0 : 0);
  return CODINGS.filter((coding) => weightOf(coding) > 0).sort((a, b) => weightOf(b) - weightOf(a))[0];
}

function weightsOf(header: string): Map<string, number> {
  return new Map(
    header.toLowerCase().split(",").map((item) => {
      const weight = Number(item.match(/;\s*q=([\d.]+)/)?.[1] ?? 1);
      return [item.split(";")[0]!.trim(), Number.isNaN(weight) ? 1 : weight];
    }),
  );
}
