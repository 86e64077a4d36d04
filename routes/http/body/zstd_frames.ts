import { byteLengthOf, type Chunks } from "../../../src/transfer/chunks.ts";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RLE_BLOCK = 1;

/**
 * Whether the bytes end where a zstd frame ends (RFC 8878, section 3.1). `node:zlib` takes a truncated frame for a
 * whole one, which would store the first part of an array as if it were all.
 */
export function isWholeZstd(chunks: Chunks): boolean {
  const length = byteLengthOf(chunks);
  let at = 0, index = 0, chunkStart = 0;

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
    const magic = read(4);
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      skip(read(4));
      continue;
    }
    if (magic !== FRAME_MAGIC) return false;
    const descriptor = read(1);
    const singleSegment = (descriptor >> 5) & 1;
    const dictionaryBytes = [0, 1, 2, 4][descriptor & 3]!;
    const sizeBytes = [singleSegment, 2, 4, 8][descriptor >> 6]!;
    skip(1 - singleSegment + dictionaryBytes + sizeBytes);
    for (let last = 0; !last && at <= length;) {
      const header = read(3);
      last = header & 1;
      skip(((header >> 1) & 3) === RLE_BLOCK ? 1 : header >> 3);
    }
    const hasChecksum = descriptor & 4;
    skip(hasChecksum ? 4 : 0);
  } while (at < length);
  return at === length;
}
