import { logFailure } from "../base/background.ts";
import type { Log } from "../base/log.ts";
import type { Pacer } from "../base/pacer.ts";

/** It may go on in another thread, if nothing that follows depends on its end. */
type Disposal = () => void | Promise<void>;

/**
 * Gives native things back in the order in which they were given up: a view before its parent, a wrapper before its
 * region. That is done at once, except when so many go together that other requests would have to wait.
 */
export class Disposals {
  readonly #pacer: Pacer;
  readonly #log: Log;
  readonly #running = new Set<Promise<void>>();
  #queue: Disposal[] | undefined;
  #sliceEnd: number | undefined;

  constructor(pacer: Pacer, log: Log) {
    this.#pacer = pacer;
    this.#log = log;
  }

  add(disposal: Disposal): void {
    if (this.#queue) return void this.#queue.push(disposal);
    if (this.#sliceEnd === undefined) {
      this.#sliceEnd = performance.now() + this.#pacer.sliceMilliseconds;
      queueMicrotask(() => this.#sliceEnd = undefined);
    }
    this.#start(disposal);
    if (performance.now() > this.#sliceEnd) this.#track(this.#drain(this.#queue = []));
  }

  /** Resolves when all that was added is done. */
  async settled(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  async #drain(queue: readonly Disposal[]): Promise<void> {
    let sliceEnd = 0;
    // The rest of the step that ran out of time is queued first.
    await Promise.resolve();
    for (const disposal of queue) {
      if (performance.now() > sliceEnd) {
        await this.#pacer.turn();
        sliceEnd = performance.now() + this.#pacer.sliceMilliseconds;
      }
      this.#start(disposal);
    }
    this.#queue = undefined;
  }

  #start(disposal: Disposal): void {
    try {
      const rest = disposal();
      if (rest) this.#track(rest);
    } catch (cause) {
      this.#fail(cause);
    }
  }

  #track(work: Promise<void>): void {
    const tracked = work.catch((cause) => this.#fail(cause)).finally(() => this.#running.delete(tracked));
    this.#running.add(tracked);
  }

  #fail(cause: unknown): void {
    logFailure(this.#log, "freeing an object", cause);
  }
}
