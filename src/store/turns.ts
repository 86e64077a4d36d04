import { clientGone } from "../base/errors.ts";

interface Hold<Item> {
  /** Undefined stands for all. */
  readonly items: readonly Item[] | undefined;
  readonly isOperation: boolean;
}

/** Who may touch what in one context, and when. Those who wait go in the order of their arrival. */
export class Turns<Item> {
  readonly #holds = new Set<Hold<Item>>();
  readonly #meet: (held: Item, wanted: Item) => boolean;
  #released = Promise.withResolvers<void>();
  #waitingForAll = 0;
  #alone: Disposable | undefined;

  constructor(meet: (held: Item, wanted: Item) => boolean) {
    this.#meet = meet;
  }

  get isFree(): boolean {
    return this.#holds.size === 0;
  }

  isHeld(item: Item): boolean {
    for (const { items } of this.#holds) if (items?.some((held) => this.#meet(held, item)) ?? true) return true;
    return false;
  }

  /** Keeps others away from the items, for work that takes more than one step. */
  hold(items: readonly Item[] | undefined, isOperation = false): Disposable {
    const hold = { items, isOperation };
    this.#holds.add(hold);
    if (isOperation) this.#alone?.[Symbol.dispose]();
    return {
      [Symbol.dispose]: () => {
        if (!this.#holds.delete(hold)) return;
        this.#released.resolve();
        this.#released = Promise.withResolvers();
      },
    };
  }

  /** Runs `action` once nobody holds what `find` gives, which is asked again after each wait. */
  async whenFree<Found extends readonly (Item | undefined)[], T>(
    find: () => Found,
    action: (...items: Found) => T | Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    for (;; await this.#released.promise) {
      if (signal?.aborted) throw clientGone();
      const items = find();
      if (!this.#barsAll() && !items.some((item) => item && this.isHeld(item))) return action(...items);
    }
  }

  /** Runs `action` once nothing is held, and holds everything until it ends or holds items for an operation. */
  async whenAlone<T>(action: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
    this.#waitingForAll++;
    while (this.#holds.size > 0 && !signal?.aborted) await this.#released.promise;
    this.#waitingForAll--;
    if (signal?.aborted) throw clientGone();
    using _alone = this.#alone = this.hold(undefined);
    return await action();
  }

  /** Long copies that overlap each other could otherwise keep an operation waiting for ever. */
  #barsAll(): boolean {
    for (const { items, isOperation } of this.#holds) {
      if (!items || (!isOperation && this.#waitingForAll > 0)) return true;
    }
    return false;
  }
}
