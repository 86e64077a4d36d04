/** The .npy container: a signature, a version, a header in Python's syntax, then the values. */
import { ServiceError } from "../../base/errors.ts";
import { checkLength, corrupt } from "../refusals.ts";
import { viewOf } from "../samples.ts";
import { sniffFileType } from "../sniff.ts";
import { type Dtype, formatShape, parseDtype, parseShape, product } from "./dtype.ts";
import { parseLiteral } from "./literal.ts";

export interface NpyFile {
  readonly dtype: Dtype;
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
  /** Everything after the header. `valuesOf` checks its length. */
  readonly body: Uint8Array;
}

const SIGNATURE_V1 = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59, 1, 0];
const ALIGNMENT = 64;
/** NumPy's own limit when it loads a file. It bounds the time that parsing takes. */
const MAX_HEADER_BYTES = 10_000;

export function parseNpy(file: Uint8Array): NpyFile {
  if (sniffFileType(file) !== "npy") throw corrupt(".npy", "it lacks the signature that numpy.save() writes");
  checkLength(".npy", file, 12);
  const view = viewOf(file);
  const version = view.getUint8(6);
  if (version < 1 || version > 3) throw corrupt(".npy", `its version is ${version}, not 1, 2 or 3`);
  const [start, length] = version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (length > MAX_HEADER_BYTES) throw corrupt(".npy", `its header has ${length} bytes, over ${MAX_HEADER_BYTES}`);
  checkLength(".npy", file, start + length);

  const text = new TextDecoder(version === 3 ? "utf-8" : "latin1").decode(file.subarray(start, start + length));
  const header = parseLiteral(text);
  if (!(header instanceof Map)) throw corrupt(".npy", "its header is not a dictionary");
  const fortranOrder = header.get("fortran_order");
  if (typeof fortranOrder !== "boolean") throw corrupt(".npy", "its header has no valid fortran_order");
  const shape = parseShape(header.get("shape"));
  return { dtype: parseDtype(header.get("descr")), shape, fortranOrder, body: file.subarray(start + length) };
}

/** The bytes of the values. NumPy ignores what follows them, such as a second array, and so does this. */
export function valuesOf({ dtype, shape, body }: NpyFile): Uint8Array {
  const needed = dtype.bytes * product(shape);
  if (body.length < needed) {
    throw corrupt(".npy", `it is truncated: shape ${formatShape(shape)} needs ${needed} bytes, not ${body.length}`);
  }
  return body.subarray(0, needed);
}

/** Whether the bytes are a .npy file and no more. One with a dtype that is not read counts, so that it is refused. */
export function isWholeNpy(file: Uint8Array): boolean {
  try {
    const { dtype, shape, body } = parseNpy(file);
    return body.length === dtype.bytes * product(shape);
  } catch (error) {
    if (error instanceof ServiceError) return error.code !== "corrupt_file";
    throw error;
  }
}

/** The bytes from one index to the next along an axis. */
export function strideOf({ dtype, shape, fortranOrder }: NpyFile, axis: number): number {
  return dtype.bytes * product(fortranOrder ? shape.slice(0, axis) : shape.slice(axis + 1));
}

/** Everything before the values, for a C-ordered array. */
export function npyHeader(descr: string, shape: readonly number[]): Uint8Array {
  const dictionary = `{'descr': ${descr}, 'fortran_order': False, 'shape': ${formatShape(shape)}, }`;
  const start = SIGNATURE_V1.length + 2;
  const header = new Uint8Array(Math.ceil((start + dictionary.length + 1) / ALIGNMENT) * ALIGNMENT);
  const length = header.length - start;
  header.set(SIGNATURE_V1);
  viewOf(header).setUint16(SIGNATURE_V1.length, length, true);
  new TextEncoder().encodeInto(`${dictionary.padEnd(length - 1)}\n`, header.subarray(start));
  return header;
}
