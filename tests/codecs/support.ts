import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import type { ArrayTypeName } from "../../ffi/abi/elements.ts";
import {
  type Allowance,
  decodeImageFile,
  type DecodeOptions,
  encodeImageFile,
  type EncodeOptions,
  type Frame,
  type PictureEncoding,
  type Shape,
} from "../../src/codecs/mod.ts";
import { type ErrorCode, ServiceError } from "../../src/base/errors.ts";

export function fixture(name: string): Uint8Array {
  return Deno.readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
}

function listing<Facts>(name: string): (Facts & { file: string })[] {
  return JSON.parse(new TextDecoder().decode(fixture(`${name}.json`)));
}

interface PixelFacts extends Shape {
  hex: string;
  tolerance?: number;
  /** The format has to be asked for. */
  ask?: true;
}

export const IMAGES = listing<PixelFacts>("images");
export const CAMERA_FRAMES = listing<PixelFacts>("camera");
export const ARRAYS = listing<{ type: ArrayTypeName; hex: string; json?: unknown[] }>("arrays");
export const UNSUPPORTED = listing<{ code: ErrorCode; says: string }>("unsupported");

/** An allowance that records what was reserved. */
export function allow(maxPixels = 1_000_000): Allowance & { reserved: number[] } {
  const reserved: number[] = [];
  const reserve = (bytes: number) => Promise.resolve(void reserved.push(bytes));
  // Like the pool's, a buffer holds what somebody else has left in it, and will again.
  const soil = (view: Uint8Array) => new Uint8Array(view.buffer).fill(0xa5);
  const buffer = (bytes: number) => reserve(bytes).then(() => soil(new Uint8Array(bytes)));
  return { maxPixels, reserved, reserve, buffer, giveBack: soil, freeAtEnd() {} };
}

/** Decodes bytes, or a file in `fixtures/images`. */
export function decode(file: Uint8Array | string, options: Partial<DecodeOptions> = {}): Promise<Frame> {
  const bytes = typeof file === "string" ? fixture(`images/${file}`) : file;
  return decodeImageFile(bytes, { allowance: allow(), ...options });
}

export function encode(
  frame: Frame,
  encoding: PictureEncoding,
  options: Partial<EncodeOptions> = {},
): Promise<Uint8Array> {
  return encodeImageFile(frame, encoding, { allowance: allow(), ...options });
}

/** The same bytes for the same length. */
export function noise(length: number): Uint8Array {
  let state = length;
  return new Uint8Array(length).map(() => (state = Math.imul(state, 1664525) + 1013904223) >>> 24);
}

export function meanDifference(a: Uint8Array, b: Uint8Array): number {
  assertEquals(a.length, b.length);
  return a.reduce((sum, value, index) => sum + Math.abs(value - b[index]!), 0) / a.length;
}

/** Text, one byte a character, then more bytes. */
export function bytes(text: string, rest: Iterable<number> = []): Uint8Array {
  return Uint8Array.from([...Array.from(text, (character) => character.charCodeAt(0)), ...rest]);
}

export function raw(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** A version 1 .npy file. `descr` and `shape` are Python. */
export function npy(descr: string, shape: string, values: ArrayBufferView = new Uint8Array()): Uint8Array {
  const header = `{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}}\n`;
  return bytes(
    `\x93NUMPY\x01\x00${String.fromCharCode(header.length % 256, header.length >> 8)}${header}`,
    raw(values),
  );
}

export function assertClose(actual: Uint8Array, expected: ArrayLike<number>, tolerance = 0): void {
  assertEquals(actual.length, expected.length);
  const at = actual.findIndex((value, index) => Math.abs(value - expected[index]!) > tolerance);
  assert(at === -1, `Byte ${at} is ${actual[at]}, not ${expected[at]}`);
}

export async function assertRefused(act: () => unknown, code: ErrorCode, ...says: string[]): Promise<ServiceError> {
  const error = await assertRejects(async () => await act(), ServiceError);
  assertEquals(error.code, code, error.message);
  for (const text of says) assertStringIncludes(error.message, text);
  return error;
}
