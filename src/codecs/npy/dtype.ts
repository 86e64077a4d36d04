/** NumPy's description of an element (`descr`), read and written. */
import type { ElementType } from "../../../ffi/abi/elements.ts";
import { ServiceError } from "../../base/errors.ts";
import { quote } from "../../base/wording.ts";
import { corrupt } from "../refusals.ts";
import { type Sample, SAMPLES } from "../samples.ts";
import type { Literal } from "./literal.ts";

export interface ScalarDtype {
  readonly bytes: number;
  readonly sample: Sample;
  readonly bigEndian: boolean;
}

export interface StructuredDtype {
  readonly bytes: number;
  readonly fields: ReadonlyMap<string, DtypeField>;
}

export interface DtypeField {
  readonly dtype: Dtype;
  readonly offset: number;
  readonly shape: readonly number[];
}

export type Dtype = ScalarDtype | StructuredDtype;

/** As in NumPy. */
const MAX_DIMENSIONS = 64;
const KIND_CODES = { unsigned: "u", signed: "i", float: "f" } as const;

function codeOf({ kind, bytes }: Sample): string {
  return `${KIND_CODES[kind]}${bytes}`;
}

export function product(shape: readonly number[]): number {
  return shape.reduce((count, length) => count * length, 1);
}

/** A shape as Python prints it. */
export function formatShape(shape: readonly number[]): string {
  return shape.length === 1 ? `(${shape[0]},)` : `(${shape.join(", ")})`;
}

export function parseShape(shape: Literal | undefined): number[] {
  const valid = Array.isArray(shape) && shape.every((length): length is number => Number.isSafeInteger(length));
  if (valid && shape.length <= MAX_DIMENSIONS && Number.isFinite(product(shape))) return shape;
  throw corrupt(".npy", "its header has an invalid shape");
}

export function parseDtype(descr: Literal | undefined): Dtype {
  if (typeof descr === "string") return parseScalar(descr);
  if (!Array.isArray(descr)) throw corrupt(".npy", "its header has an invalid dtype");

  const fields = new Map<string, DtypeField>();
  let offset = 0;
  for (const entry of descr) {
    const [label, type, dimensions = []] = Array.isArray(entry) ? entry : [];
    const name = Array.isArray(label) ? label[1] : label; // A field may have a title before its name.
    if (typeof name !== "string" || fields.has(name)) throw corrupt(".npy", "its dtype has an invalid field name");
    const padding = name === "" && typeof type === "string" && /^\|V(\d{1,9})$/.exec(type);
    if (padding) {
      offset += Number(padding[1]);
      continue;
    }
    const field = { dtype: parseDtype(type), offset, shape: parseShape(dimensions) };
    fields.set(name, field);
    offset += field.dtype.bytes * product(field.shape);
  }
  if (!Number.isSafeInteger(offset)) throw corrupt(".npy", "its dtype is impossibly large");
  return { bytes: offset, fields };
}

function parseScalar(descr: string): ScalarDtype {
  const code = descr.replace(/^[<>|=]/, "");
  const sample = code === "b1" ? SAMPLES.u8 : Object.values(SAMPLES).find((sample) => codeOf(sample) === code);
  if (sample) return { bytes: sample.bytes, sample, bigEndian: descr.startsWith(">") && sample.bytes > 1 };
  const content = code.startsWith("O") ? "pickled Python objects" : `values of dtype ${quote(descr)}`;
  throw new ServiceError(
    "unsupported_format",
    `The .npy file holds ${content}. Convert it to integers or floats with astype() before saving`,
  );
}

export function describeSample(sample: Sample): string {
  return `'${sample.bytes === 1 ? "|" : "<"}${codeOf(sample)}'`;
}

/** No VPI struct has padding, so listing the fields in order puts them at their C offsets. */
export function describeElement(element: ElementType): string {
  if (typeof element === "string") return describeSample(SAMPLES[element]);
  const fields = element.fields.map(({ name, type, shape }) =>
    `('${name}', ${describeElement(type)}${shape.length > 0 ? `, ${formatShape(shape)}` : ""})`
  );
  return `[${fields.join(", ")}]`;
}
