import { BLOCK_BYTES } from "./pool.ts";
import { Turns } from "./turns.ts";

/** A run of bytes in pieces. Frames travel in pooled blocks, so that their size costs no allocation. */
export type Chunks = readonly Uint8Array[];

export function byteLengthOf(chunks: Chunks): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}

/** Copies the chunks into `target`, which must have room for them. */
export function concat(chunks: Chunks, target = new Uint8Array(byteLengthOf(chunks))): Uint8Array<ArrayBuffer> {
  let at = 0;
  for (const chunk of chunks) {
    target.set(chunk, at);
    at += chunk.length;
  }
  return target;
}

/** The same for any length, without holding up other requests. */
export async function concatInTurns<Target extends Uint8Array>(chunks: Chunks, target: Target): Promise<Target> {
  const turns = new Turns();
  let at = 0;
  for (const chunk of chunks) {
    for (let from = 0; from < chunk.length; from += BLOCK_BYTES) {
      if (turns.due) await turns.giveWay();
      const piece = chunk.subarray(from, from + BLOCK_BYTES);
      target.set(piece, at);
      at += piece.length;
    }
  }
  return target;
}

/** The bytes from `start` up to `end`, without a copy. */
export function slice(chunks: Chunks, start: number, end = Infinity): Uint8Array[] {
  const pieces = [];
  for (const chunk of chunks) {
    if (start < chunk.length && end > 0) pieces.push(chunk.subarray(Math.max(start, 0), end));
    start -= chunk.length;
    end -= chunk.length;
  }
  return pieces;
}
