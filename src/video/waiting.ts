import { setImmediate } from "node:timers";

/** Aborts when any of its causes does. Unlike with `AbortSignal.any`, causes that live long keep nothing of it. */
export class Ending extends AbortController implements Disposable {
  readonly #causes: readonly AbortSignal[];
  readonly #follow = ({ target }: Event) => this.abort((target as AbortSignal).reason);

  constructor(...causes: AbortSignal[]) {
    super();
    this.#causes = causes;
    for (const cause of causes) {
      if (cause.aborted) this.abort(cause.reason);
      cause.addEventListener("abort", this.#follow);
    }
  }

  [Symbol.dispose](): void {
    for (const cause of this.#causes) cause.removeEventListener("abort", this.#follow);
  }
}

/** For those who wait again and again. Its timer outlasts a wait: one for each would cost more than a small event. */
export class Sleeper implements Disposable {
  readonly #signal: AbortSignal;
  #sleep: PromiseWithResolvers<void> | undefined;
  #endsAt = Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #ringsAt = Infinity;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
    signal.addEventListener("abort", this.wake);
  }

  readonly wake = (): void => {
    this.#sleep?.resolve();
    this.#sleep = undefined;
    this.#endsAt = Infinity;
  };

  /** Resolves when it is woken, the signal has aborted, or `performance.now()` reaches any caller's time. */
  until(time: number): Promise<void> {
    if (this.#signal.aborted) return Promise.resolve();
    this.#endsAt = Math.min(this.#endsAt, time);
    if (time < this.#ringsAt) this.#setTimer();
    return (this.#sleep ??= Promise.withResolvers()).promise;
  }

  [Symbol.dispose](): void {
    clearTimeout(this.#timer);
    this.#signal.removeEventListener("abort", this.wake);
    this.wake();
  }

  #setTimer(): void {
    clearTimeout(this.#timer);
    this.#ringsAt = this.#endsAt;
    if (this.#ringsAt === Infinity) return;
    this.#timer = setTimeout(() => {
      if (this.#endsAt <= this.#ringsAt) this.wake();
      this.#setTimer();
    }, Math.max(0, this.#ringsAt - performance.now()));
  }
}

/** Resolves when the live pipelines that are due have asked for their turn. */
export function afterTriggers(): Promise<void> {
  // A trigger waits for one immediate, and may have asked for it a little later than this.
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
