/** Copies between locked memory, whose rows are padded, and the raw form, which comes in chunks. */
import type { MappedPlane, Mapping } from "../../ffi/handles/buffer.ts";
import type { HostHelper } from "../../ffi/host/helper.ts";
import { copyRows } from "../../ffi/host/rows.ts";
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

export function* copyOut(helper: HostHelper, mapping: Mapping, { blocks }: Part, chunks: Chunks) {
  const cursor = new Cursor(helper, chunks);
  for (const rows of blocks) yield* walk(mapping[rows.plane]!, rows, cursor, true, 0);
}

/** @param pitch How far apart the rows are in `chunks`, if they are padded there. */
export function* copyIn(helper: HostHelper, mapping: Mapping, { blocks }: Part, chunks: Chunks, pitch?: number) {
  const cursor = new Cursor(helper, chunks);
  for (const rows of blocks) {
    yield* walk(mapping[rows.plane]!, rows, cursor, false, (pitch ?? rows.rowBytes) - rows.rowBytes);
  }
}

const STEP_BYTES = 2 ** 20;
const PAGE_BYTES = 4096;
/** What it costs to begin a row, as so many bytes of copying. */
const ROW_BYTES = 64;

/** Yields between the steps of a long copy. */
function* walk({ bytes, pitch }: MappedPlane, rows: Rows, cursor: Cursor, out: boolean, padding: number) {
  const { count, rowBytes } = rows;
  const start = rows.first * pitch + rows.indent;
  const packed = pitch === rowBytes && padding === 0;
  // Touching a page for the first time costs more than copying all of it.
  const rowCost = packed ? rowBytes : Math.max(rowBytes, Math.min(pitch, PAGE_BYTES)) + ROW_BYTES;
  const perStep = Math.ceil(STEP_BYTES / rowCost);
  for (let first = 0; first < count; first += perStep) {
    if (first > 0) yield;
    const length = Math.min(perStep, count - first);
    if (packed) cursor.move(bytes, start + first * pitch, length * rowBytes, out);
    else cursor.moveRows(bytes, start + first * pitch, length, { pitch, rowBytes, padding }, out);
  }
}

interface RowLayout {
  /** In the locked memory. */
  readonly pitch: number;
  readonly rowBytes: number;
  /** After each row in the chunks. */
  readonly padding: number;
}

class Cursor {
  readonly #helper: HostHelper;
  readonly #chunks: Chunks;
  #index = 0;
  /** May lie past the end of the current chunk. */
  #at = 0;

  constructor(helper: HostHelper, chunks: Chunks) {
    this.#helper = helper;
    this.#chunks = chunks;
  }

  moveRows(memory: Uint8Array, start: number, count: number, layout: RowLayout, out: boolean): void {
    const { pitch, rowBytes, padding } = layout, stride = rowBytes + padding;
    for (let row = 0; row < count;) {
      const chunk = this.#chunks[this.#index]!;
      const inChunk = Math.min(count - row, Math.floor((chunk.length - this.#at + padding) / stride));
      if (inChunk <= 0) {
        this.move(memory, start + row++ * pitch, rowBytes, out);
        this.#at += padding;
        continue;
      }
      const locked = { bytes: memory.subarray(start + row * pitch), pitch };
      const raw = { bytes: chunk.subarray(this.#at), pitch: stride };
      copyRows(this.#helper, out ? locked : raw, out ? raw : locked, rowBytes, inChunk);
      this.#at += inChunk * stride;
      row += inChunk;
    }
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
      if (out) chunk.set(memory.subarray(start, start + run), this.#at);
      else memory.set(chunk.subarray(this.#at, this.#at + run), start);
      this.#at += run;
      start += run;
      length -= run;
    }
  }
}
