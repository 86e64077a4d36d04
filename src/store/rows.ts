/** Copies between locked memory, whose rows are padded, and the raw form, which comes in chunks. */
import type { MappedPlane, Mapping } from "../../ffi/handles/buffer.ts";
import type { HostHelper } from "../../ffi/host/helper.ts";
import { copyRows, type Pitched } from "../../ffi/host/rows.ts";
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

/**
 * The rows that lie wholly between two places in a part's raw form.
 *
 * @param start Where a row begins.
 * @param pitch How far apart the rows are there, if they are padded. The result's length includes that.
 */
export function rowsBetween({ blocks }: Part, start: number, end: number, pitch?: number): Part {
  let at = 0, byteLength = 0;
  const between = blocks.map(({ plane, first, count, indent, rowBytes }) => {
    const stride = pitch ?? rowBytes;
    const rowAt = (place: number) => Math.max(0, Math.min(Math.floor((place - at) / stride), count));
    const from = rowAt(start), rows = rowAt(end) - from;
    at += count * stride;
    byteLength += rows * stride;
    return { plane, first: first + from, count: rows, indent, rowBytes };
  });
  return { blocks: between, byteLength, whole: false };
}

/** Where each block begins. */
export function placesOf(mapping: Mapping, blocks: readonly Rows[]): Pitched[] {
  return blocks.map(({ plane, first, indent }) => {
    const { bytes, pitch } = mapping[plane]!;
    return { bytes: bytes.subarray(first * pitch + indent), pitch };
  });
}

/** Between its steps, it yields how many bytes are in the chunks. */
export function* copyOut(helper: HostHelper, mapping: Mapping, { blocks }: Part, chunks: Chunks, step = STEP_BYTES) {
  const cursor = new Cursor(helper, chunks, true);
  let before = 0;
  for (const rows of blocks) {
    for (const done of walk(mapping[rows.plane]!, rows, cursor, 0, step)) yield before + done * rows.rowBytes;
    before += rows.count * rows.rowBytes;
  }
}

/** @param pitch How far apart the rows are in `chunks`, if they are padded there. */
export function* copyIn(helper: HostHelper, mapping: Mapping, { blocks }: Part, chunks: Chunks, pitch?: number) {
  const cursor = new Cursor(helper, chunks, false);
  for (const rows of blocks) {
    yield* walk(mapping[rows.plane]!, rows, cursor, (pitch ?? rows.rowBytes) - rows.rowBytes, STEP_BYTES);
  }
}

const STEP_BYTES = 2 ** 20;
const PAGE_BYTES = 4096;
/** What it costs to begin a row, as so many bytes of copying. */
const ROW_BYTES = 64;

/** Between the steps of a long copy, it yields how many rows are done. */
function* walk({ bytes, pitch }: MappedPlane, rows: Rows, cursor: Cursor, padding: number, stepBytes: number) {
  const { count, rowBytes } = rows;
  const start = rows.first * pitch + rows.indent;
  const packed = pitch === rowBytes && padding === 0;
  // Touching a page for the first time costs more than copying all of it.
  const rowCost = packed ? rowBytes : Math.max(rowBytes, Math.min(pitch, PAGE_BYTES)) + ROW_BYTES;
  const perStep = Math.ceil(stepBytes / rowCost);
  for (let first = 0; first < count; first += perStep) {
    if (first > 0) yield first;
    const length = Math.min(perStep, count - first);
    if (packed) cursor.move(bytes, start + first * pitch, length * rowBytes);
    else cursor.moveRows(bytes, start + first * pitch, length, { pitch, rowBytes, padding });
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
  readonly #out: boolean;
  #index = 0;
  /** May lie past the end of the current chunk. */
  #at = 0;

  /** @param out It copies out of the locked memory, not into it. */
  constructor(helper: HostHelper, chunks: Chunks, out: boolean) {
    this.#helper = helper;
    this.#chunks = chunks;
    this.#out = out;
  }

  moveRows(memory: Uint8Array, start: number, count: number, layout: RowLayout): void {
    const { pitch, rowBytes, padding } = layout, stride = rowBytes + padding, out = this.#out;
    for (let row = 0; row < count;) {
      const chunk = this.#chunks[this.#index]!;
      const inChunk = Math.min(count - row, Math.floor((chunk.length - this.#at + padding) / stride));
      if (inChunk <= 0) {
        this.move(memory, start + row++ * pitch, rowBytes);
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
  move(memory: Uint8Array, start: number, length: number): void {
    while (length > 0) {
      const chunk = this.#chunks[this.#index]!;
      const run = Math.min(length, chunk.length - this.#at);
      if (run <= 0) {
        this.#at -= chunk.length;
        this.#index++;
        continue;
      }
      if (this.#out) chunk.set(memory.subarray(start, start + run), this.#at);
      else memory.set(chunk.subarray(this.#at, this.#at + run), start);
      this.#at += run;
      start += run;
      length -= run;
    }
  }
}
