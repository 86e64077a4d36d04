import type { Clock } from "../base/clock.ts";

/** Calls back once nothing has been active for a given time. */
export class IdleTimer {
  readonly #clock: Clock;
  readonly #onIdle: () => unknown;
  #seconds: number | null = null;
  #active = 0;
  #idleSince = 0;
  #timer: Disposable | undefined;

  constructor(clock: Clock, onIdle: () => unknown) {
    this.#clock = clock;
    this.#onIdle = onIdle;
  }

  /** Null is never. */
  get seconds(): number | null {
    return this.#seconds;
  }

  set seconds(seconds: number | null) {
    this.#seconds = seconds;
    this.#idleSince = this.#clock.now();
    this.#arm(seconds === null ? undefined : seconds * 1000);
  }

  enter(): void {
    this.#active++;
  }

  leave(): void {
    this.#active--;
    if (this.#seconds !== null) this.#idleSince = this.#clock.now();
  }

  /** Whether the time is up. If not, the timer is set for what is left: activity only notes the time. */
  checkDue(): boolean {
    if (this.#seconds === null) return false;
    const left = this.#seconds * 1000 - (this.#active > 0 ? 0 : this.#clock.now() - this.#idleSince);
    if (left > 0) this.#arm(left);
    return left <= 0;
  }

  #arm(milliseconds: number | undefined): void {
    this.#timer?.[Symbol.dispose]();
    if (milliseconds === undefined) return;
    this.#timer = this.#clock.after(milliseconds, "expiring a context", () => this.checkDue() && this.#onIdle());
  }
}
