import { MiB } from "../base/limits.ts";

export const BLOCK_BYTES = MiB;

/** Blocks that transfers have given back. A fresh one costs a page fault for every 4 KiB, and a collection later. */
export class Pool {
  readonly #blocks: ArrayBuffer[] = [];
  /** The fewest that the pool has held since it last shrank: so many were never needed. */
  #spare = 0;

  get bytes(): number {
    return this.#blocks.length * BLOCK_BYTES;
  }

  /** The block holds whatever its last user left in it. */
  take(): ArrayBuffer {
    const block = this.#blocks.pop() ?? new ArrayBuffer(BLOCK_BYTES);
    this.#spare = Math.min(this.#spare, this.#blocks.length);
    return block;
  }

  give(block: ArrayBuffer): void {
    if (!block.detached) this.#blocks.push(block);
  }

  /** Frees blocks until no more than `bytes` are left. */
  limit(bytes: number): void {
    while (this.bytes > Math.max(bytes, 0)) free(this.take());
  }

  /** Frees the blocks that nobody has needed since the last call, and says whether there were any. */
  shrink(): boolean {
    const spare = this.#spare;
    this.limit(this.bytes - spare * BLOCK_BYTES);
    this.#spare = this.#blocks.length;
    return spare > 0;
  }
}

/** Gives up the memory now instead of at some later collection. Whoever else still reads it keeps it until done. */
export function free(buffer: ArrayBuffer): void {
  if (!buffer.detached) buffer.transfer(0);
}
