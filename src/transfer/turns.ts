import { Pacer } from "../base/pacer.ts";

/** Lets other requests in during a loop whose awaits may all resolve without the event loop turning. */
export class Turns {
  readonly #pacer: Pacer;
  #since = performance.now();

  constructor(pacer = new Pacer()) {
    this.#pacer = pacer;
  }

  /** By time, not by bytes: memory that was never touched can be twenty times as slow. */
  get due(): boolean {
    return performance.now() - this.#since > this.#pacer.sliceMilliseconds;
  }

  async giveWay(): Promise<void> {
    await this.#pacer.turn();
    this.#since = performance.now();
  }
}
