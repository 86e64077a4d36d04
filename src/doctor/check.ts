/** What the doctor's checks are made of. */
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import type { Context } from "../store/context.ts";
import type { ErrorCode } from "../base/errors.ts";
import { toServiceError } from "../base/to_service_error.ts";
import { selectPart, shapeOf } from "../store/images/geometry.ts";
import type { StoredImage } from "../store/images/stored_image.ts";
import { createImage, type ImageOptions } from "../store/images/create.ts";
import type { Part } from "../store/rows.ts";
import type { StoredObject } from "../store/stored_object.ts";

export interface Check {
  readonly group: "format" | "array" | "lock" | "view" | "wrapper" | "operation";
  readonly name: string;
  /** Gets a context of its own. It throws to fail, and may give a remark. */
  run(context: Context): string | void | Promise<string | void>;
}

/** Thrown for what the library does not offer, which is no fault. */
export class Skip extends Error {}

/** Even, for the subsampled formats, and with rows that no alignment fits, so that VPI must pad them. */
export const SIZE = { width: 70, height: 38 };

export function newImage(context: Context, format: ImageFormatName, options?: ImageOptions): StoredImage {
  return createImage(context, shapeOf(context.platform.library, { ...SIZE, format }), options);
}

/** Bytes without a period that a row or plane could share. */
export function pattern(length: number, seed: number): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => Math.imul((index + 1) * (index + seed), 0x9e3779b1) >>> 24);
}

/** Writes a pattern into the image, and gives it. */
export function fill(image: StoredImage, seed: number, lockId?: string): Uint8Array {
  const part = selectPart(image);
  const bytes = pattern(part.byteLength, seed);
  image.write(part, [bytes], { lockId });
  return bytes;
}

export function read(object: StoredObject, part: Part, lockId?: string): Uint8Array {
  const bytes = new Uint8Array(part.byteLength);
  // A copy as small as the doctor's is complete on return.
  void object.read(part, [bytes], lockId);
  return bytes;
}

export function readImage(image: StoredImage, lockId?: string): Uint8Array {
  return read(image, selectPart(image), lockId);
}

export function expectBytes(what: string, actual: Uint8Array, expected: Uint8Array): void {
  if (actual.length !== expected.length) throw new Error(`${what} has ${actual.length} bytes, not ${expected.length}`);
  const at = actual.findIndex((byte, index) => byte !== expected[index]);
  if (at >= 0) throw new Error(`${what} has ${actual[at]} at byte ${at}, not ${expected[at]}`);
}

export function expectRefusal(what: string, code: ErrorCode, action: () => unknown): void {
  try {
    action();
  } catch (error) {
    if (toServiceError(error).code === code) return;
    throw error;
  }
  throw new Error(`${what} was not refused`);
}
