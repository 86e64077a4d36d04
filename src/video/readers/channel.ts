import { ServiceError } from "../../base/errors.ts";
import type { Context } from "../../store/context.ts";
import type { StoredObject } from "../../store/stored_object.ts";
import type { TransferBudget } from "../../transfer/budget.ts";
import type { Transfer } from "../../transfer/transfer.ts";
import { afterTriggers, type Sleeper } from "../waiting.ts";
import { copyFor, type Rendering } from "./rendering.ts";

/** One revision of an object, ready to be sent. */
export interface Shot<Stored = StoredObject> {
  readonly object: Stored;
  readonly revision: number;
  /** Of the change, or of the reading if the change came before any reader. */
  readonly time: Date;
  readonly bytes: Uint8Array;
  /** Counts the bytes as in flight. Whoever sends them retains it meanwhile. */
  readonly memory: Transfer;
}

/** What all readers of one object in one form share. It encodes a revision once, and only when a reader asks. */
export class Channel<Stored extends StoredObject = StoredObject> implements Disposable {
  /** Each is woken at every change. */
  readonly readers = new Set<Sleeper>();
  readonly since = performance.now();
  readonly #context: Context;
  readonly #rendering: Rendering<Stored>;
  readonly #budget: TransferBudget;
  readonly #subscription: Disposable;
  #changedAt = new Date();
  #latest: Shot<Stored> | undefined;
  #taking: Promise<boolean> | undefined;
  #wasThere: boolean;
  #deleted = false;

  constructor(context: Context, readonly id: string, rendering: Rendering<Stored>, budget: TransferBudget) {
    this.#context = context;
    this.#rendering = rendering;
    this.#budget = budget;
    this.#wasThere = this.object !== undefined;
    this.#subscription = context.changes.subscribe(rendering.kind, id, () => {
      this.#changedAt = new Date();
      this.#deleted ||= this.#wasThere && !this.object;
      for (const reader of this.readers) reader.wake();
    });
  }

  get object(): Stored | undefined {
    return this.#rendering.find(this.#context, this.id);
  }

  /** A later object with the same id is no longer this channel's. */
  get deleted(): boolean {
    return this.#deleted;
  }

  /** The present revision or a later one. Undefined while a writer has the object locked, or if it has gone. */
  async shot(): Promise<Shot<Stored> | undefined> {
    const wanted = this.object?.revision ?? Infinity;
    while ((this.#latest?.revision ?? -1) < wanted) {
      if (!await (this.#taking ??= this.#take().finally(() => this.#taking = undefined))) return undefined;
    }
    return this.#latest;
  }

  /** No reader may be waiting for a shot. */
  [Symbol.dispose](): void {
    this.#subscription[Symbol.dispose]();
    this.#latest?.memory.release();
  }

  async #take(): Promise<boolean> {
    const work = this.#budget.open(), memory = this.#budget.open();
    try {
      const copy = await work.whenRoom(() => this.#context.reading(() => [this.object], (it) => this.#copy(it, work)));
      if (!copy) return false;
      // A live pipeline that has its next frame starts first, and works meanwhile.
      await afterTriggers();
      const bytes = await copy.encode();
      await memory.reserve(bytes.length);
      this.#latest?.memory.release();
      this.#latest = { ...copy.about, bytes, memory: memory.retain() };
      return true;
    } catch (error) {
      if (error instanceof ServiceError && error.code === "locked") return false;
      throw error;
    } finally {
      work.release();
      memory.release();
    }
  }

  async #copy(object: Stored | undefined, work: Transfer) {
    if (!object || this.#deleted) return undefined;
    this.#wasThere = true;
    const about = { object, revision: object.revision, time: this.#changedAt };
    return { about, encode: await copyFor(this.#rendering, object, work) };
  }
}
