/** Long work on the main thread, as a generator that yields after about a millisecond of it. */
export type Steps = Iterator<unknown, void, void>;

/** Work of up to so many steps is always done at once, however slow the machine, and callers may rely on that. */
const FIRST_STEPS = 4;

/** Lets long work go on in slices, one for each turn of the event loop however many there are to do. */
export class Pacer {
  sliceMilliseconds = 10;
  #last: Promise<void> = Promise.resolve();

  /** Resolves in a later turn than for any earlier caller. It takes a timer: between immediates, Deno reads no socket. */
  turn(): Promise<void> {
    return this.#last = this.#last.then(() => new Promise((resolve) => setTimeout(resolve)));
  }

  /**
   * Short work is complete on return, and its failure is thrown at once.
   *
   * @param hold Called only for longer work. Its result is disposed of at the end.
   */
  run(steps: Steps, hold?: () => Disposable): Promise<void> {
    return this.#slice(steps, FIRST_STEPS) ? Promise.resolve() : this.#finish(steps, hold?.());
  }

  async #finish(steps: Steps, hold: Disposable | undefined): Promise<void> {
    using _hold = hold;
    do await this.turn(); while (!this.#slice(steps, 1));
  }

  /** Says whether the work is done. */
  #slice(steps: Steps, leastSteps: number): boolean {
    const end = performance.now() + this.sliceMilliseconds;
    for (let count = 0; count < leastSteps || performance.now() < end; count++) if (steps.next().done) return true;
    return false;
  }
}

/** Does `action` to each item, with a step for every `perStep` of them. */
export function* inSteps<Item>(items: Iterable<Item>, perStep: number, action: (item: Item) => void) {
  let count = 0;
  for (const item of items) {
    action(item);
    if (++count % perStep === 0) yield;
  }
}
