interface Entry {
  readonly value: unknown;
  readonly version: unknown;
}

/** What an algorithm keeps from one call to the next: payloads, pyramids, earlier frames. */
export class Kept implements Disposable {
  readonly #entries = new Map<string, Entry>();

  /**
   * The value of this name, made now if there is none of this version. One that is disposable goes with all the rest.
   *
   * @param retired Takes a value that is replaced: queued work may still use it.
   */
  get<T>(name: string, make: () => T, version: unknown, retired: DisposableStack): T {
    const old = this.#entries.get(name);
    if (old && old.version === version) return old.value as T;
    const value = make();
    if (old) retired.defer(() => dispose(old));
    this.#entries.set(name, { value, version });
    return value;
  }

  [Symbol.dispose](): void {
    for (const entry of [...this.#entries.values()].reverse()) dispose(entry);
    this.#entries.clear();
  }
}

function dispose({ value }: Entry): void {
  (value as Partial<Disposable> | undefined)?.[Symbol.dispose]?.();
}
