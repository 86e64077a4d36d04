import { inBackground } from "../base/background.ts";
import type { Log } from "../base/log.ts";

export type ObjectKind = "image" | "array";

interface Revised {
  readonly revision: number;
  readonly halfWritten: boolean;
}

interface Subscription {
  readonly kind: ObjectKind;
  readonly id: string;
  readonly listener: () => unknown;
  object: Revised | undefined;
  revision: number | undefined;
}

/** Tells subscribers that an id in one context has other content than when they last heard. */
export class Changes {
  readonly #subscriptions = new Set<Subscription>();
  readonly #find: (kind: ObjectKind, id: string) => Revised | undefined;
  readonly #log: Log;
  #due = false;

  constructor(find: (kind: ObjectKind, id: string) => Revised | undefined, log: Log) {
    this.#find = find;
    this.#log = log;
  }

  /**
   * Calls `listener` after the id, which need not exist, is created, written, replaced or deleted. That includes a
   * writer's unlock and writes through its family. The call never comes from within the change, and several changes
   * in one step make one call. The listener's failure is logged.
   */
  subscribe(kind: ObjectKind, id: string, listener: () => unknown): Disposable {
    const object = this.#find(kind, id);
    const subscription = { kind, id, listener, object, revision: object?.revision };
    this.#subscriptions.add(subscription);
    return { [Symbol.dispose]: () => void this.#subscriptions.delete(subscription) };
  }

  /** Something may have changed. Comparing revisions afterwards finds who is concerned, however large the family. */
  note(): void {
    if (this.#due || this.#subscriptions.size === 0) return;
    this.#due = true;
    queueMicrotask(() => this.#announce());
  }

  #announce(): void {
    this.#due = false;
    for (const subscription of this.#subscriptions) {
      const object = this.#find(subscription.kind, subscription.id);
      if (object?.halfWritten) continue;
      if (object === subscription.object && object?.revision === subscription.revision) continue;
      subscription.object = object;
      subscription.revision = object?.revision;
      inBackground(this.#log, "announcing a change", subscription.listener);
    }
  }
}
