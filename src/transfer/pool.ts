/**
 * One packet on loopback, and 45 whole segments of Ethernet. Deno writes a longer chunk in pieces of 64 KiB, each a few
 * bytes more than a packet, so that a second, tiny one follows it.
 */
export const WRITE_BYTES = 65_160;
/** Nearly 1 MiB. */
export const BLOCK_BYTES = 16 * WRITE_BYTES;
/** Anything smaller gets memory of its own size. */
export const SMALLEST_POOLED = 128 * 1024;

/** The size of the pooled buffer that holds `bytes`. There are eight to each doubling, so that like sizes share. */
export function pooledSize(bytes: number): number {
  const step = 2 ** (Math.floor(Math.log2(bytes)) - 3);
  return Math.ceil(bytes / step) * step;
}

/** Buffers that transfers have given back. A fresh one costs a page fault for every 4 KiB, and a collection later. */
export class Pool {
  /** In the order of their return. */
  readonly #idle: ArrayBuffer[] = [];
  /** So many at the start of the list have lain there since the pool last shrank. */
  #spare = 0;
  #bytes = 0;

  get bytes(): number {
    return this.#bytes;
  }

  /** The buffer holds whatever its last user left in it. */
  take(size: number): ArrayBuffer {
    const index = this.#idle.findLastIndex(({ byteLength }) => byteLength === size);
    return index < 0 ? new ArrayBuffer(size) : this.#remove(index);
  }

  give(buffer: ArrayBuffer): void {
    if (buffer.detached) return;
    this.#idle.push(buffer);
    this.#bytes += buffer.byteLength;
  }

  /** Frees the oldest buffers until no more than `bytes` are left, and says how many bytes that was. */
  limit(bytes: number): number {
    const before = this.#bytes;
    while (this.#bytes > Math.max(bytes, 0)) free(this.#remove(0));
    return before - this.#bytes;
  }

  /** Frees the buffers that nobody has needed since the last call, and says whether there were any. */
  shrink(): boolean {
    const any = this.#spare > 0;
    while (this.#spare > 0) free(this.#remove(0));
    this.#spare = this.#idle.length;
    return any;
  }

  #remove(index: number): ArrayBuffer {
    const buffer = this.#idle.splice(index, 1)[0]!;
    if (index < this.#spare) this.#spare--;
    this.#bytes -= buffer.byteLength;
    return buffer;
  }
}

/** Gives up the memory now instead of at some later collection. Whoever else still reads it keeps it until done. */
export function free(buffer: ArrayBuffer): void {
  if (!buffer.detached) buffer.transfer(0);
}
