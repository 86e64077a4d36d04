import { inBackground } from "./background.ts";
import type { Log } from "./log.ts";

/** All in milliseconds. A gap of more than `STALL` between two beats means that the service was not serving. */
const BEAT = 50;
const STALL = 200;
/** After a stall, the requests that came during it get so long to be read. */
const GRACE = 100;

/** Time for whatever expires. It stands still while the service does, as no client could have got through then. */
export class Clock {
  readonly #log: Log;
  #stalled = 0;
  #seenAt = 0;
  #pending = 0;
  #beat: ReturnType<typeof setInterval> | undefined;

  constructor(log: Log) {
    this.#log = log;
  }

  /** How many timers are set. Stalls are only looked for while there is one. */
  get pending(): number {
    return this.#pending;
  }

  now(): number {
    const real = performance.now();
    if (this.#pending > 0 && real - this.#seenAt > STALL) this.#stalled += real - this.#seenAt;
    this.#seenAt = real;
    return real - this.#stalled;
  }

  /** The sum of all stalls so far. */
  get stalled(): number {
    this.now();
    return this.#stalled;
  }

  /** Runs `work` after so long, unless the result is disposed of first. Its failure is logged under `task`. */
  after(milliseconds: number, task: string, work: () => unknown): Disposable {
    const deadline = this.now() + milliseconds;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      if (timer === undefined) return;
      clearTimeout(timer);
      timer = undefined;
      if (--this.#pending === 0) clearInterval(this.#beat);
    };
    const wait = (delay: number, stalledBefore = this.#stalled) => {
      timer = setTimeout(() => {
        const left = deadline - this.now();
        if (left > 0) return wait(this.#stalled > stalledBefore ? Math.max(left, GRACE) : left);
        cancel();
        inBackground(this.#log, task, work);
      }, delay);
    };
    if (this.#pending++ === 0) this.#beat = setInterval(() => this.now(), BEAT);
    wait(milliseconds);
    return { [Symbol.dispose]: cancel };
  }
}
