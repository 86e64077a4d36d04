/** Calls back once nothing has been active for a given time. */
export class IdleTimer {
  readonly #onIdle: () => void;
  #seconds: number | null = null;
  #active = 0;
  #idleSince = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onIdle: () => void) {
    this.#onIdle = onIdle;
  }

  /** Null is never. */
  get seconds(): number | null {
    return this.#seconds;
  }

  set seconds(seconds: number | null) {
    this.#seconds = seconds;
    this.#idleSince = performance.now();
    this.#arm((seconds ?? 0) * 1000);
  }

  enter(): void {
    this.#active++;
  }

  leave(): void {
    this.#active--;
    if (this.#seconds !== null) this.#idleSince = performance.now();
  }

  /** Activity only notes the time. The timer looks at it when it fires, and sets itself for what is left. */
  #arm(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (this.#seconds === null) return;
    const allowed = this.#seconds * 1000;
    this.#timer = setTimeout(() => {
      const left = this.#active > 0 ? allowed : this.#idleSince + allowed - performance.now();
      if (left > 0) this.#arm(left);
      else this.#onIdle();
    }, milliseconds);
  }
}
