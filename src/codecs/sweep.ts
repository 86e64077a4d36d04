import { byteLengthOf } from "../transfer/chunks.ts";
import type { Allowance } from "./types.ts";

/** Long enough that the clock is seldom read, short enough that a run stays in the cache. */
const RUN_LENGTH = 8192;
const SLICE_MILLISECONDS = 4;

/**
 * Visits a grid in order, in runs of columns `from` up to `to`, and lets the event loop turn after every few
 * milliseconds of work. A worker thread would cost a second heap and a copy of each frame, since pooled buffers cannot be
 * transferred.
 */
export async function sweep(
  columns: number,
  rows: number,
  visit: (from: number, to: number, row: number) => void,
): Promise<void> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  let untimed = 0;
  for (let row = 0; row < rows; row++) {
    for (let from = 0; from < columns; from += RUN_LENGTH) {
      const to = Math.min(from + RUN_LENGTH, columns);
      visit(from, to, row);
      untimed += to - from;
      if (untimed < RUN_LENGTH) continue;
      untimed = 0;
      if (performance.now() < deadline) continue;
      // setImmediate would come back before any socket is read.
      await new Promise((resolve) => setTimeout(resolve));
      deadline = performance.now() + SLICE_MILLISECONDS;
    }
  }
}

/** A `sweep` whose runs are shorter for larger items. */
export function sweepItems(length: number, itemBytes: number, visit: (first: number, end: number) => void) {
  return sweep(length * itemBytes, 1, (from, to) => {
    const [first, end] = [Math.ceil(from / itemBytes), Math.ceil(to / itemBytes)];
    if (first < end) visit(first, end);
  });
}

/**
 * Copies the parts to the start of `room`, one after another. A part may lie in `room` itself, at its place or beyond.
 * Even a plain copy of an 8K frame would stall other requests.
 */
export async function joinInto(room: Uint8Array, parts: readonly Uint8Array[]): Promise<Uint8Array> {
  let at = 0;
  for (const part of parts) {
    const isInPlace = part.buffer === room.buffer && part.byteOffset === room.byteOffset + at;
    // Counted in sixteens, a run is long enough to outweigh making its view.
    if (!isInPlace) {
      await sweep(
        Math.ceil(part.length / 16),
        1,
        (from, to) => room.set(part.subarray(16 * from, 16 * to), at + 16 * from),
      );
    }
    at += part.length;
  }
  return room.subarray(0, at);
}

export async function concatenate(parts: readonly Uint8Array[], allowance: Allowance): Promise<Uint8Array> {
  return await joinInto(await allowance.buffer(byteLengthOf(parts)), parts);
}
