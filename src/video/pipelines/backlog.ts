import type { TransferBudget } from "../../transfer/budget.ts";
import { byteLengthOf, type Chunks } from "../../transfer/chunks.ts";
import type { Transfer } from "../../transfer/transfer.ts";

/**
 * Results on their way to a client. Many clients read nothing until they have sent all, and would wait for ever if the
 * work stopped for them. So results pile up here, counted as in flight.
 */
export class Backlog implements Disposable {
  readonly #budget: TransferBudget;
  #batch: { readonly chunks: Uint8Array[]; bytes: number; readonly memory: Transfer };
  #closed = false;
  #disposed = false;
  #change = Promise.withResolvers<void>();

  constructor(budget: TransferBudget) {
    this.#budget = budget;
    this.#batch = this.#newBatch();
  }

  /** A share of what may be in flight, so that one client leaves room for others. */
  get capacity(): number {
    return Math.floor(this.#budget.limits.maxInFlight / 4);
  }

  get full(): boolean {
    return this.#batch.bytes >= this.capacity;
  }

  /** Resolves when something is added or taken, or it is closed. */
  get changed(): Promise<void> {
    return this.#change.promise;
  }

  async add(chunks: Chunks): Promise<void> {
    if (this.#closed) return;
    const bytes = byteLengthOf(chunks), memory = this.#batch.memory.retain();
    await memory.reserve(bytes).finally(() => memory.release());
    if (this.#closed) return;
    this.#batch.chunks.push(...chunks);
    this.#batch.bytes += bytes;
    this.#announce();
  }

  /** @param last A few bytes that need no room. */
  close(last: Chunks = []): void {
    if (!this.#closed) this.#batch.chunks.push(...last);
    this.#closed = true;
    this.#announce();
  }

  /** Yields all that has piled up whenever it is asked. */
  async *drain(): AsyncGenerator<Chunks> {
    while (!this.#disposed && (!this.#closed || this.#batch.chunks.length > 0)) {
      const { chunks, memory } = this.#batch;
      if (chunks.length === 0) {
        await this.changed;
        continue;
      }
      this.#batch = this.#newBatch();
      this.#announce();
      try {
        yield chunks;
      } finally {
        memory.release();
      }
    }
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#batch.memory.release();
    this.#batch.bytes = 0;
    this.close();
  }

  #newBatch() {
    return { chunks: [], bytes: 0, memory: this.#budget.open() };
  }

  #announce(): void {
    this.#change.resolve();
    this.#change = Promise.withResolvers();
  }
}
