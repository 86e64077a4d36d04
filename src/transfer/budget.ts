import { ServiceError } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";
import { Pool } from "./pool.ts";
import { type Client, Transfer } from "./transfer.ts";

/** How long a request waits for memory before it is refused. All times are in milliseconds. */
const PATIENCE = 2000;
/** While others wait for memory, a transfer that has not moved for this long is cut off. */
const STALL_UNDER_PRESSURE = 1500;
/**
 * A reader is only seen to move when the kernel has passed on a third of its buffer, some 1.4 MB. One that takes the
 * promised 1 MiB in each timeout therefore seems to stand still for longer than that.
 */
const READER_TIMEOUTS = 2;
const TICK = 250;
const SHRINK_EVERY = 2500;
const TRIM_AFTER_BYTES = 16 * 2 ** 20;

/** Notices that a client has stopped sending or reading. */
export interface Watch extends Disposable {
  progress(): void;
}

interface Watched {
  readonly transfer: Transfer | undefined;
  readonly onStall: (seconds: number) => void;
  readonly timeout: number;
  movedAt: number;
}

/** Shares out the memory for bytes in flight, and takes it back from clients that stall. */
export class TransferBudget {
  readonly pool = new Pool();
  readonly #holders = new Set<Transfer>();
  readonly #waiters = new Map<Transfer, () => void>();
  readonly #watched = new Set<Watched>();
  readonly #trimHeap: () => void;
  #freedSinceTrim = 0;
  #bytes = 0;
  #ticker: ReturnType<typeof setInterval> | undefined;
  /** Counted in ticks, so that it stands still while the service does: such a stall is no client's fault. */
  #now = 0;
  #closed = false;

  constructor(readonly limits: Pick<Limits, "maxInFlight" | "maxPixels" | "transferTimeout">, trimHeap: () => void) {
    this.#trimHeap = trimHeap;
  }

  describe() {
    return { bytes: this.#bytes, pooledBytes: this.pool.bytes };
  }

  get now(): number {
    return this.#now;
  }

  open(client?: Client): Transfer {
    return new Transfer(this, client);
  }

  /** @param transfer The memory that cutting the client off would free. */
  watch(
    transfer: Transfer | undefined,
    onStall: (seconds: number) => void,
    client: "sender" | "reader" = "sender",
  ): Watch {
    return this.watchFor(this.limits.transferTimeout * (client === "reader" ? READER_TIMEOUTS : 1), transfer, onStall);
  }

  /** The same with a timeout of its own. */
  watchFor(seconds: number, transfer: Transfer | undefined, onStall: (seconds: number) => void): Watch {
    const watched = { transfer, onStall, timeout: 1000 * seconds, movedAt: this.#now };
    this.#watched.add(watched);
    this.#startTicking();
    return {
      progress: () => void (watched.movedAt = this.#now),
      [Symbol.dispose]: () => void this.#watched.delete(watched),
    };
  }

  /** Counts memory that is merely useful, and must fit now. `onNeed` must dispose of the result. */
  takeUntilNeeded(bytes: number, onNeed: () => void): Disposable {
    const stack = new DisposableStack(), transfer = stack.adopt(this.open(), (it) => it.release());
    transfer.reserveNow(bytes);
    stack.use(this.watchFor(Infinity, transfer, onNeed));
    return stack;
  }

  /** If `bytes` fit, counts them and gives a pooled buffer of each of the `sizes`, which are among them. */
  take(holder: Transfer, bytes: number, sizes: readonly number[]): ArrayBuffer[] | undefined {
    if (bytes === 0) return [];
    if (this.#bytes + bytes > this.limits.maxInFlight) return undefined;
    const buffers = sizes.map((size) => this.pool.take(size));
    this.#bytes += bytes;
    this.#holders.add(holder);
    this.#fitPool();
    return buffers;
  }

  give(holder: Transfer, bytes: number): void {
    if (bytes === 0) return;
    this.#bytes -= bytes;
    if (holder.counted === 0) this.#holders.delete(holder);
    this.#fitPool();
    this.#startTicking();
    this.#wake();
  }

  /** Resolves when it is worth trying again, and refuses once that is hopeless. */
  waitForRoom(waiter: Transfer, since: number): Promise<void> {
    // If all who hold memory are waiting for more, one of them has to give up.
    const deadlocked = this.#holders.values().every((holder) => holder === waiter || this.#waiters.has(holder));
    if ((deadlocked && this.#holders.has(waiter)) || this.#closed || this.#now - since > PATIENCE) {
      throw new ServiceError(
        "busy",
        `Uploads and downloads hold ${this.#bytes} of the ${this.limits.maxInFlight} bytes allowed in flight. ` +
          "Try again shortly, or raise the limit with --max-in-flight",
      );
    }
    this.#startTicking();
    return new Promise((resolve) => this.#waiters.set(waiter, resolve));
  }

  /** Cuts off every transfer that is still under way. */
  close(): void {
    this.#closed = true;
    this.#stopTicking();
    this.#cutOff(() => true);
    this.#wake();
    this.pool.limit(0);
  }

  #wake(): void {
    for (const resolve of this.#waiters.values()) resolve();
    this.#waiters.clear();
  }

  #cutOff(overdue: (stalledFor: number, watched: Watched) => boolean): void {
    for (const watched of this.#watched) {
      // It may have moved just before the tick that followed.
      const stalledFor = Math.max(0, this.#now - watched.movedAt - TICK);
      if (!overdue(stalledFor, watched)) continue;
      this.#watched.delete(watched);
      watched.onStall(stalledFor / 1000);
    }
  }

  #startTicking(): void {
    if (!this.#closed) this.#ticker ??= setInterval(() => this.#tick(), TICK);
  }

  /** The C library keeps the blocks that are freed to make room, beside the larger buffers that take their place. */
  #fitPool(): void {
    this.#freedSinceTrim += this.pool.limit(this.#closed ? 0 : this.limits.maxInFlight - this.#bytes);
    if (this.#freedSinceTrim < TRIM_AFTER_BYTES) return;
    this.#freedSinceTrim = 0;
    this.#trimHeap();
  }

  #stopTicking(): void {
    clearInterval(this.#ticker);
    this.#ticker = undefined;
  }

  #tick(): void {
    this.#now += TICK;
    const pressure = this.#waiters.size > 0;
    this.#cutOff((stalledFor, { transfer, timeout }) =>
      stalledFor >= timeout || (pressure && stalledFor >= STALL_UNDER_PRESSURE && (transfer?.counted ?? 0) > 0)
    );
    this.#wake();
    if (this.#now % SHRINK_EVERY === 0 && this.pool.shrink()) this.#trimHeap();
    if (!pressure && this.#watched.size === 0 && this.pool.bytes === 0) this.#stopTicking();
  }
}
