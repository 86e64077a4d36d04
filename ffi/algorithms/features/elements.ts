/** Copies of arrays' elements on the host. Nothing may be queued on the arrays. */
import { ARRAY_TYPES, bytesOf } from "../../abi/elements.ts";
import type { ArrayHandle } from "../../handles/array.ts";

/** They pass through the main thread, which must not be held up for long. */
export const MOST_POINTS = 262_144;

function withElements<T>(
  array: ArrayHandle,
  mode: "READ" | "READ_WRITE",
  use: (bytes: Uint8Array, pitch: number, width: number) => T,
): T {
  const width = bytesOf(ARRAY_TYPES[array.describe().type].element);
  const { bytes, pitch } = array.lock(mode)[0]!;
  try {
    return use(bytes, pitch, width);
  } finally {
    array.unlock();
  }
}

/** The elements, packed. */
export function readElements(array: ArrayHandle): ArrayBuffer {
  const { size } = array;
  if (size === 0) return new ArrayBuffer();
  return withElements(array, "READ", (bytes, pitch, width) => {
    if (pitch === width) return bytes.slice(0, size * width).buffer;
    const packed = new Uint8Array(size * width);
    for (let at = 0; at < packed.length; at++) packed[at] = bytes[Math.floor(at / width) * pitch + at % width]!;
    return packed.buffer;
  });
}

/** Sets the size too. They must fit. */
export function writeElements(array: ArrayHandle, elements: ArrayBuffer): void {
  const packed = new Uint8Array(elements);
  withElements(array, "READ_WRITE", (bytes, pitch, width) => {
    if (pitch === width) bytes.set(packed);
    else packed.forEach((byte, at) => bytes[Math.floor(at / width) * pitch + at % width] = byte);
    array.size = packed.length / width;
  });
}
