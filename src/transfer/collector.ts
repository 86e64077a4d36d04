import { type Chunks, slice } from "./chunks.ts";
import { BLOCK_BYTES } from "./pool.ts";
import { FREE_BYTES, type Transfer } from "./transfer.ts";

/** Copies pieces of any size into a transfer's memory, which it takes as they come. */
export class Collector {
  readonly #transfer: Transfer;
  readonly #expected: number;
  readonly #spaces: Uint8Array[] = [];
  #room: Uint8Array = new Uint8Array();
  #length = 0;

  /** @param expected The length of all pieces together, if it is known. */
  constructor(transfer: Transfer, expected = Infinity) {
    this.#transfer = transfer;
    this.#expected = expected;
  }

  get length(): number {
    return this.#length;
  }

  get chunks(): Chunks {
    return slice(this.#spaces, 0, this.#length);
  }

  /** Whether {@link add} would need more memory, for which it may have to wait. */
  isFullFor(piece: Uint8Array): boolean {
    return piece.length > this.#room.length;
  }

  async add(piece: Uint8Array): Promise<void> {
    while (piece.length > 0) {
      if (this.#room.length === 0) {
        const [space] = await this.#transfer.whenRoom(() => this.#transfer.allocate(this.#nextSize()));
        this.#spaces.push(this.#room = space!);
      }
      const count = Math.min(this.#room.length, piece.length);
      this.#room.set(piece.subarray(0, count));
      this.#room = this.#room.subarray(count);
      this.#length += count;
      piece = piece.subarray(count);
    }
  }

  /** What may be short starts within the bytes that are not counted. */
  #nextSize(): number {
    if (this.#length === 0) return this.#expected <= FREE_BYTES ? this.#expected : FREE_BYTES / 4;
    return Math.min(this.#expected - this.#length, BLOCK_BYTES);
  }
}
