/** VPI arrays as NumPy arrays: numbers as they are, structs as structured dtypes. */
import { ARRAY_TYPES, type ArrayTypeName, bytesOf, type ElementType } from "../../../ffi/abi/elements.ts";
import { ServiceError } from "../../base/errors.ts";
import { copyValues, type Move } from "../copy_values.ts";
import { OPTIONAL_FIELDS } from "../optional_fields.ts";
import { quote } from "../../base/wording.ts";
import { SAMPLES } from "../samples.ts";
import { plainSlotsOf } from "../slots.ts";
import { concatenate } from "../sweep.ts";
import type { Allowance } from "../types.ts";
import { describeElement, type Dtype, formatShape, product, type ScalarDtype } from "./dtype.ts";
import { type NpyFile, npyHeader, parseNpy, strideOf, valuesOf } from "./file.ts";

/** `data` must stay unchanged until this settles. */
export function encodeArrayNpy(type: ArrayTypeName, data: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  const { element } = ARRAY_TYPES[type];
  return concatenate([npyHeader(describeElement(element), [data.length / bytesOf(element)]), data], allowance);
}

/** Gives packed elements, which may alias `file`. */
export async function decodeArrayNpy(type: ArrayTypeName, file: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  const { element } = ARRAY_TYPES[type];
  const npy = parseNpy(file);
  const data = valuesOf(npy);
  const [count] = npy.shape;
  if (count === undefined) throw mismatch(type, "holds one bare value, not a list");
  // numpy.array([]) has no fields and no second axis, yet plainly means no elements.
  const moves = count === 0 ? [] : planMoves(type, npy);

  const bytes = bytesOf(element);
  const columnStride = strideOf(npy, 0);
  const isPacked = count === 0 || (columnStride === bytes && moves.every(isVerbatim) && movedBytes(moves) === bytes);
  return isPacked
    ? data
    : await copyValues({ data, columns: count, rows: 1, columnStride, rowStride: 0 }, moves, bytes, allowance);
}

function isVerbatim({ from, to }: Move): boolean {
  return from.sample === to.sample && from.offset === to.offset && !from.bigEndian;
}

function movedBytes(moves: readonly Move[]): number {
  return moves.reduce((sum, { to }) => sum + to.sample.bytes, 0);
}

function mismatch(type: ArrayTypeName, cause: string): ServiceError {
  const descr = describeElement(ARRAY_TYPES[type].element);
  return new ServiceError("shape_mismatch", `The .npy file ${cause}. For ${type}, save shape (N,) with dtype ${descr}`);
}

function planMoves(type: ArrayTypeName, npy: NpyFile): Move[] {
  const { dtype, shape } = npy;
  if (!("fields" in dtype)) return matchByPosition(type, npy, dtype);
  if (product(shape.slice(1)) !== 1) throw mismatch(type, `has shape ${formatShape(shape)}`);
  return matchByName(type, dtype);
}

/** A plain array suits an element made of one kind of number, such as OpenCV's N×2 or N×1×2 points. */
function matchByPosition(type: ArrayTypeName, npy: NpyFile, dtype: ScalarDtype): Move[] {
  const slots = plainSlotsOf(ARRAY_TYPES[type].element);
  if (!slots) throw mismatch(type, "has no named fields");
  const inner = npy.shape.slice(1);
  if (product(inner) !== slots.length) {
    throw mismatch(type, `has shape ${formatShape(npy.shape)}, where plain numbers need (N, ${slots.length})`);
  }
  return slots.map((to, position) => {
    const index = inner.map((length, axis) => Math.floor(position / product(inner.slice(axis + 1))) % length);
    const offset = index.reduce((sum, at, axis) => sum + at * strideOf(npy, axis + 1), 0);
    return { from: { ...dtype, offset }, to, place: (element) => `[${[element, ...index].join(", ")}]` };
  });
}

function matchByName(type: ArrayTypeName, root: Dtype): Move[] {
  const moves: Move[] = [];

  function match(element: ElementType, dtype: Dtype, from: number, to: number, path: string): void {
    const named = (name: string) => quote(`${path}.${name}`.slice(1));
    const where = path === "" ? "" : ` in ${quote(path.slice(1))}`;
    if (typeof element === "string") {
      if ("fields" in dtype) throw mismatch(type, `has named fields${where}, not plain numbers`);
      const place = (index: number) => `[${index}]${path}`;
      moves.push({ from: { ...dtype, offset: from }, to: { sample: SAMPLES[element], offset: to }, place });
      return;
    }
    if (!("fields" in dtype)) throw mismatch(type, `has no named fields${where}`);
    for (const name of dtype.fields.keys()) {
      if (!element.fields.some((field) => field.name === name)) {
        throw mismatch(type, `has the unknown field ${named(name)}`);
      }
    }
    for (const { name, type: inner, offset, shape } of element.fields) {
      const found = dtype.fields.get(name);
      if (!found && OPTIONAL_FIELDS.has(name)) continue;
      if (!found) throw mismatch(type, `lacks the field ${named(name)}`);
      if (formatShape(found.shape) !== formatShape(shape)) {
        throw mismatch(type, `gives the field ${named(name)} shape ${formatShape(found.shape)}`);
      }
      for (let index = 0; index < product(shape); index++) {
        const start = from + found.offset + index * found.dtype.bytes;
        const suffix = shape.length > 0 ? `.flat[${index}]` : "";
        match(inner, found.dtype, start, to + offset + index * bytesOf(inner), `${path}.${name}${suffix}`);
      }
    }
  }

  match(ARRAY_TYPES[type].element, root, 0, 0, "");
  return moves;
}
