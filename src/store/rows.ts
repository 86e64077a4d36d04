/** Copies between locked memory, whose rows are padded, and the raw form, which comes in chunks. */
import type { MappedPlane, Mapping } from "../../ffi/handles/buffer.ts";
import type { Chunks } from "../transfer/chunks.ts";

/** A block of one plane. The rows of an array are its elements. */
export interface Rows {
  readonly plane: number;
  readonly first: number;
  readonly count: number;
  /** The bytes before the block in each row. */
  readonly indent: number;
  readonly rowBytes: number;
}

/** What a request reads or writes of an object. */
export interface Part {
  readonly blocks: readonly Rows[];
  /** Of its raw form. */
  readonly byteLength: number;
  readonly whole: boolean;
}

export function copyOut(mapping: Mapping, { blocks }: Part, chunks: Chunks): void {
  const cursor = new Cursor(chunks);
  for (const rows of blocks) walk(mapping[rows.plane]!, rows, cursor, true, 0);
}

/** @param pitch How far apart the rows are in `chunks`, if they are padded there. */
export function copyIn(mapping: Mapping, { blocks }: Part, chunks: Chunks, pitch?: number): void {
  const cursor = new Cursor(chunks);
  for (const rows of blocks) walk(mapping[rows.plane]!, rows, cursor, false, (pitch ?? rows.rowBytes) - rows.rowBytes);
}

function walk({ bytes, pitch }: MappedPlane, rows: Rows, cursor: Cursor, out: boolean, padding: number): void {
  const { count, rowBytes } = rows;
  const start = rows.first * pitch + rows.indent;
  if (pitch === rowBytes && padding === 0) return cursor.move(bytes, start, count * rowBytes, out);
  for (let row = 0; row < count; row++) {
    cursor.move(bytes, start + row * pitch, rowBytes, out);
    cursor.skip(padding);
  }
}

/** Below this, making a view costs more than copying byte by byte. */
const SHORT_RUN = 48;

class Cursor {
  readonly #chunks: Chunks;
  #index = 0;
  /** May lie past the end of the current chunk. */
  #at = 0;

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  skip(length: number): void {
    this.#at += length;
  }

  /** Copies the next `length` bytes out of `memory` or into it. */
  move(memory: Uint8Array, start: number, length: number, out: boolean): void {
    while (length > 0) {
      const chunk = this.#chunks[this.#index]!;
      const run = Math.min(length, chunk.length - this.#at);
      if (run <= 0) {
        this.#at -= chunk.length;
        this.#index++;
        continue;
      }
      if (out) copy(memory, start, chunk, this.#at, run);
      else copy(chunk, this.#at, memory, start, run);
      this.#at += run;
      start += run;
      length -= run;
    }
  }
}

function copy(source: Uint8Array, from: number, target: Uint8Array, to: number, length: number): void {
  if (length >= SHORT_RUN) return target.set(source.subarray(from, from + length), to);
  for (let index = 0; index < length; index++) target[to + index] = source[from + index]!;
}
