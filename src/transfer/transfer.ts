import { tooLarge } from "../base/errors.ts";
import { byteLengthOf, type Chunks, concatInTurns } from "./chunks.ts";
import { BLOCK_BYTES, free, pooledSize, SMALLEST_POOLED } from "./pool.ts";
import type { TransferBudget } from "./budget.ts";

/** A transfer's first bytes are not counted, so that small requests pass however full the service is. */
export const FREE_BYTES = 64 * 1024;

/** Whom a transfer is for. A signal costs something, so it is only asked for when there is a wait. */
export interface Client {
  readonly signal: AbortSignal;
}

/** The memory is taken by others for now. */
class NoRoom extends Error {}

/** The memory that one upload or download holds: its chunks, and the working memory of its codecs. */
export class Transfer {
  readonly #budget: TransferBudget;
  readonly #client: Client | undefined;
  /** Its pooled buffers, and the size at which each is counted. */
  readonly #buffers = new Map<ArrayBufferLike, number>();
  readonly #foreign: ArrayBuffer[] = [];
  readonly #beforeRelease: (() => unknown)[] = [];
  #bytes = 0;
  #users = 1;
  #reusable = true;

  constructor(budget: TransferBudget, client?: Client) {
    this.#budget = budget;
    this.#client = client;
  }

  /** Aborts when nobody waits for the result any more. */
  get signal(): AbortSignal | undefined {
    return this.#client?.signal;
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
        await this.#budget.waitForRoom(this, since ??= this.#budget.now);
        this.signal?.throwIfAborted();
      }
    }
  }

  reserve(bytes: number): Promise<void> {
    return this.whenRoom(() => this.reserveNow(bytes));
  }

  /** As {@link reserve}, where there is known to be room. */
  reserveNow(bytes: number): void {
    this.#count(bytes);
  }

  /** Memory in one piece, with any content. It is this transfer's until its release or {@link giveBack}. */
  buffer(bytes: number): Promise<Uint8Array<ArrayBuffer>> {
    return this.whenRoom(() => this.allocateWhole(bytes));
  }

  /** Throws if so many more bytes would not fit even with the service to itself. */
  checkFits(bytes: number): void {
    const { maxInFlight } = this.#budget.limits;
    if (this.#fits(bytes)) return;
    throw tooLarge("The memory for this request, in bytes,", this.#bytes + bytes, maxInFlight, "--max-in-flight");
  }

  /** Chunks of this length in all, with any content. */
  allocate(bytes: number): Uint8Array<ArrayBuffer>[] {
    const rest = bytes % BLOCK_BYTES;
    // Rounding up must not be what makes a request too large.
    const plain = rest < SMALLEST_POOLED || !this.#fits(bytes - rest + BLOCK_BYTES) ? rest : 0;
    const pooled = Math.ceil((bytes - plain) / BLOCK_BYTES);
    const chunks = this.#count(pooled * BLOCK_BYTES + plain, Array(pooled).fill(BLOCK_BYTES))
      .map((block, index) => new Uint8Array(block, 0, Math.min(BLOCK_BYTES, bytes - index * BLOCK_BYTES)));
    if (plain > 0) chunks.push(new Uint8Array(plain));
    return chunks;
  }

  /** The same in one piece. */
  allocateWhole(bytes: number): Uint8Array<ArrayBuffer> {
    if (bytes < SMALLEST_POOLED) {
      this.#count(bytes);
      return new Uint8Array(bytes);
    }
    const size = this.#fits(2 * pooledSize(bytes)) ? pooledSize(bytes) : bytes;
    return new Uint8Array(this.#count(size, [size])[0]!, 0, bytes);
  }

  /** Returns the pooled buffer that `view` lies in, if it does. Nothing may use that afterwards. */
  giveBack({ buffer }: Uint8Array): void {
    const size = this.#buffers.get(buffer);
    if (size === undefined) return;
    this.#buffers.delete(buffer);
    this.#budget.pool.give(buffer as ArrayBuffer);
    this.#shrinkTo(this.#bytes - size);
  }

  /** Frees a buffer that a library has allocated when this transfer ends. A collection may be many frames away. */
  freeAtEnd({ buffer }: Uint8Array): void {
    if (buffer instanceof ArrayBuffer) this.#foreign.push(buffer);
  }

  /** A stream that reads into a buffer hands back its memory as another ArrayBuffer. */
  adopt(lent: ArrayBuffer, successor: ArrayBuffer): void {
    if (this.#buffers.delete(lent)) this.#buffers.set(successor, successor.byteLength);
  }

  /** The chunks in one piece. Their own memory is given back. */
  async join(chunks: Chunks): Promise<Uint8Array> {
    if (chunks.length <= 1) return chunks[0] ?? new Uint8Array();
    const whole = await concatInTurns(chunks, await this.buffer(byteLengthOf(chunks)));
    for (const chunk of chunks) this.giveBack(chunk);
    return whole;
  }

  /** Keeps the memory until one more {@link release}. */
  retain(): this {
    this.#users++;
    return this;
  }

  /** Calls `listener` when the last user has let go, while the memory is still this transfer's. */
  beforeRelease(listener: () => unknown): void {
    this.#beforeRelease.push(listener);
  }

  /** @param stillRead Something outside may go on reading the blocks, so nobody else may be given them. */
  release(stillRead = false): void {
    if (stillRead) this.#reusable = false;
    if (--this.#users > 0) return;
    for (const listener of this.#beforeRelease.splice(0)) listener();
    for (const buffer of this.#buffers.keys() as Iterable<ArrayBuffer>) {
      if (this.#reusable) this.#budget.pool.give(buffer);
      else free(buffer);
    }
    this.#buffers.clear();
    this.#foreign.splice(0).forEach(free);
    this.#shrinkTo(0);
  }

  #fits(bytes: number): boolean {
    return this.#bytes + bytes - FREE_BYTES <= this.#budget.limits.maxInFlight;
  }

  /** Gives a pooled buffer of each of the `sizes`, which `bytes` include. */
  #count(bytes: number, sizes: readonly number[] = []): ArrayBuffer[] {
    this.checkFits(bytes);
    const more = Math.max(0, this.#bytes + bytes - FREE_BYTES) - this.counted;
    const buffers = this.#budget.take(this, more, sizes);
    if (!buffers) throw new NoRoom();
    this.#bytes += bytes;
    for (const buffer of buffers) this.#buffers.set(buffer, buffer.byteLength);
    return buffers;
  }

  #shrinkTo(bytes: number): void {
    const before = this.counted;
    this.#bytes = bytes;
    this.#budget.give(this, before - this.counted);
  }
}
