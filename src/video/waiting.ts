import { setImmediate } from "node:timers/promises";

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

/**
 * Waits for so long, or until the signal aborts or the function that this adds to `wakers` is called. Says whether the
 * time ran out.
 */
export function pause(milliseconds: number, signal: AbortSignal, wakers?: Set<() => void>): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (timedOut: boolean) => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      wakers?.delete(wake);
      resolve(timedOut);
    };
    const wake = () => finish(false);
    const timer = setTimeout(finish, milliseconds, true);
    signal.addEventListener("abort", wake);
    wakers?.add(wake);
    if (signal.aborted) wake();
  });
}

/** Resolves when the live pipelines that are due have asked for their turn. */
export async function afterTriggers(): Promise<void> {
  // A trigger waits for one immediate, and may have asked for it a little later than this.
  await setImmediate();
  await setImmediate();
}
