/** Finds where a JPEG ends. It walks the segments, as a thumbnail within one has start and end markers of its own. */
import { Buffer } from "node:buffer";
import type { Input } from "./input.ts";

const [SOI, EOI, SOS, DQT] = [0xd8, 0xd9, 0xda, 0xdb];
export const JPEG_SIGNATURE = Uint8Array.of(0xff, SOI, 0xff);

export interface Extent {
  readonly length: number;
  /** Its structure is damaged, and the bytes after `length` may still be its own. */
  readonly broken?: boolean;
}

/**
 * Measures the JPEG that lies ahead, and takes nothing. Undefined if the body ends within it.
 *
 * @param check Throws if a JPEG may not be this long.
 */
export async function measureJpeg(input: Input, check: (length: number) => void): Promise<Extent | undefined> {
  let at = 2, inScan = false, lastTable: number | undefined;
  // A table that was cut short takes in the start of the next picture.
  const swallowed = () => lastTable ? find(input.ahead.subarray(0, at + 2), JPEG_SIGNATURE, lastTable) : -1;
  for (;;) {
    if (inScan) at = nextMarker(input.ahead, at);
    check(at);
    if (at + 2 > input.ahead.length) {
      if (await input.has(at + 2)) continue;
      break;
    }
    const marker = input.ahead[at + 1]!;
    if (input.ahead[at] !== 0xff || marker < 0xc0) break;
    if (marker === EOI) return { length: at + 2 };
    // The next picture begins. The decoder tells whether this one lacks more than its last marker.
    if (marker === SOI) return { length: at };
    if (marker === 0xff) {
      at++;
      continue;
    }
    if (!await input.has(at + 4)) return undefined;
    const length = input.ahead[at + 2]! << 8 | input.ahead[at + 3]!;
    if (length < 2) break;
    inScan = marker === SOS;
    lastTable = marker < 0xe0 ? at + 2 : undefined;
    at += 2 + length;
    if (!await input.has(at + 2)) break;
    // Quantisers may look like a signature by chance, but the 0 of the length after it is none of them.
    const next = swallowed();
    if (next >= 0 && (marker !== DQT || (await input.has(next + 5) && input.ahead[next + 4] === 0))) break;
  }
  const next = swallowed();
  if (next >= 0) return { length: next, broken: true };
  return input.ended && at + 2 > input.ahead.length ? undefined : { length: at, broken: true };
}

/** Within a scan, 0xFF is data if 0 follows, and restart markers belong to it. Without a marker, where to go on. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = from; at < bytes.length; at += 2) {
    at = bytes.indexOf(0xff, at);
    if (at < 0) break;
    const next = bytes[at + 1];
    if (next === undefined || (next >= 0xc0 && (next & 0xf8) !== 0xd0)) return at;
  }
  return Math.max(from, bytes.length);
}

export function find(bytes: Uint8Array, pattern: Uint8Array, from = 0): number {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(pattern, from);
}
