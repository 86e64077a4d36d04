import { tooLarge } from "../base/errors.ts";
import { byteLengthOf, type Chunks, concat } from "./chunks.ts";
import { BLOCK_BYTES, free } from "./pool.ts";
import type { TransferBudget } from "./budget.ts";

/** A transfer's first bytes are not counted, so that small requests pass however full the service is. */
export const FREE_BYTES = 64 * 1024;

/** Anything smaller gets memory of its own size instead of a block. */
const SMALLEST_POOLED = BLOCK_BYTES / 8;

/** The memory is taken by others for now. */
class NoRoom extends Error {}

/** The memory that one upload or download holds: its chunks, and the working memory of its codecs. */
export class Transfer {
  /** Called when the last user has let go. */
  onRelease: (() => void) | undefined;
  readonly #budget: TransferBudget;
  readonly #blocks: ArrayBuffer[] = [];
  #bytes = 0;
  #users = 1;
  #reusable = true;

  constructor(budget: TransferBudget) {
    this.#budget = budget;
  }

  get maxPixels(): number {
    return this.#budget.limits.maxPixels;
  }

  /** What counts against the limit. */
  get counted(): number {
    return Math.max(0, this.#bytes - FREE_BYTES);
  }

  /** Repeats `attempt`, which calls {@link allocate} or {@link allocateWhole}, until there is room for it. */
  async whenRoom<T>(attempt: () => T | Promise<T>): Promise<T> {
    let since: number | undefined;
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof NoRoom)) throw error;
        await this.#budget.waitForRoom(this, since ??= performance.now());
      }
    }
  }

  reserve(bytes: number): Promise<void> {
    return this.whenRoom(() => this.#count(bytes));
  }

  /** Throws if so many more bytes would not fit even with the service to itself. */
  checkFits(bytes: number): void {
    const { maxInFlight } = this.#budget.limits;
    if (this.#bytes + bytes - FREE_BYTES <= maxInFlight) return;
    throw tooLarge("The memory for this request, in bytes,", this.#bytes + bytes, maxInFlight, "--max-in-flight");
  }

  /** Chunks of this length in all, with any content. */
  allocate(bytes: number): Uint8Array<ArrayBuffer>[] {
    const rest = bytes % BLOCK_BYTES;
    const pooled = Math.floor(bytes / BLOCK_BYTES) + Number(rest >= SMALLEST_POOLED);
    const plain = rest < SMALLEST_POOLED ? rest : 0;
    this.#count(pooled * BLOCK_BYTES + plain, pooled * BLOCK_BYTES);
    const chunks = Array.from({ length: pooled }, (_, index) => {
      const block = this.#budget.pool.take();
      this.#blocks.push(block);
      return new Uint8Array(block, 0, Math.min(BLOCK_BYTES, bytes - index * BLOCK_BYTES));
    });
    if (plain > 0) chunks.push(new Uint8Array(plain));
    return chunks;
  }

  /** One chunk, for a codec. */
  allocateWhole(bytes: number): Uint8Array<ArrayBuffer>[] {
    this.#count(bytes);
    return [new Uint8Array(bytes)];
  }

  /** A stream that reads into a block hands back its memory as another ArrayBuffer. */
  adopt(successor: ArrayBuffer): void {
    if (this.#blocks.at(-1)?.detached) this.#blocks[this.#blocks.length - 1] = successor;
  }

  /** The chunks in one piece. They must be all that this transfer has allocated, and are given back. */
  async join(chunks: Chunks): Promise<Uint8Array> {
    if (chunks.length <= 1) return chunks[0] ?? new Uint8Array();
    const [whole] = await this.whenRoom(() => this.allocateWhole(byteLengthOf(chunks)));
    concat(chunks, whole);
    this.#shrinkTo(this.#bytes - this.#blocks.length * BLOCK_BYTES);
    return whole!;
  }

  /** Keeps the memory until one more {@link release}. */
  retain(): this {
    this.#users++;
    return this;
  }

  /** @param stillRead Something outside may go on reading the blocks, so nobody else may be given them. */
  release(stillRead = false): void {
    if (stillRead) this.#reusable = false;
    if (--this.#users > 0) return;
    this.onRelease?.();
    this.#shrinkTo(0);
  }

  #count(bytes: number, fromPool = 0): void {
    this.checkFits(bytes);
    const more = Math.max(0, this.#bytes + bytes - FREE_BYTES) - this.counted;
    if (!this.#budget.take(this, more, fromPool)) throw new NoRoom();
    this.#bytes += bytes;
  }

  #shrinkTo(bytes: number): void {
    const before = this.counted;
    this.#bytes = bytes;
    for (const block of this.#blocks.splice(0)) this.#reusable ? this.#budget.pool.give(block) : free(block);
    this.#budget.give(this, before - this.counted);
  }
}
