import { byteLengthOf, type Chunks } from "../../../src/transfer/chunks.ts";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RLE_BLOCK = 1;
const HEADERS_PER_STEP = 8192;

export interface ZstdFrame {
  readonly start: number;
  readonly end: number;
  /** How much of its output the decoder keeps a copy of. */
  readonly windowBytes: number;
}

/**
 * Finds the frames that hold data (RFC 8878, section 3.1), in steps for a pacer. `node:zlib` stops after the first,
 * and takes a truncated one for whole: either would store a part of an array as if it were all.
 */
export function* findZstdFrames(chunks: Chunks, found: (frame: ZstdFrame) => void): Generator<void, void, void> {
  const length = byteLengthOf(chunks);
  let at = 0, index = 0, chunkStart = 0, headers = 0;

  function read(count: number): number {
    let value = 0;
    for (let byte = 0; byte < count; byte++, at++) {
      while (index < chunks.length && at >= chunkStart + chunks[index]!.length) chunkStart += chunks[index++]!.length;
      value += (chunks[index]?.[at - chunkStart] ?? 0) * 256 ** byte;
    }
    return value;
  }

  function skip(count: number): void {
    at += count;
  }

  do {
    const start = at;
    if (++headers % HEADERS_PER_STEP === 0) yield;
    const magic = read(4);
    if (at > length) break;
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      skip(read(4));
      continue;
    }
    if (magic !== FRAME_MAGIC) throw new Error(`no frame starts at byte ${start}`);
    const descriptor = read(1);
    const singleSegment = (descriptor >> 5) & 1;
    const window = read(1 - singleSegment);
    skip([0, 1, 2, 4][descriptor & 3]!);
    const contentBytes = read([singleSegment, 2, 4, 8][descriptor >> 6]!);
    for (let last = 0; !last && at <= length;) {
      if (++headers % HEADERS_PER_STEP === 0) yield;
      const header = read(3);
      last = header & 1;
      skip(((header >> 1) & 3) === RLE_BLOCK ? 1 : header >> 3);
    }
    const hasChecksum = descriptor & 4;
    skip(hasChecksum ? 4 : 0);
    found({
      start,
      end: at,
      windowBytes: singleSegment ? contentBytes : 2 ** (7 + (window >> 3)) * (8 + (window & 7)),
    });
  } while (at < length);
  if (at !== length) throw new Error("unexpected end of file");
}
