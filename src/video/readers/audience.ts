import { ServiceError } from "../../base/errors.ts";
import type { Context } from "../../store/context.ts";
import type { StoredObject } from "../../store/stored_object.ts";
import type { TransferBudget } from "../../transfer/budget.ts";
import type { Reference } from "../pipelines/pipeline.ts";
import { Ending, Sleeper } from "../waiting.ts";
import { Channel, type Shot } from "./channel.ts";
import type { Rendering } from "./rendering.ts";

/** Proxies and players give up on a stream that is silent for 30 seconds or so. */
const LULL_SECONDS = 15;

export type Shots<Stored> = AsyncGenerator<Shot<Stored> | "lull">;

export interface Reading {
  /** At most so many shots a second. */
  readonly fps?: number | undefined;
  /** It ends after so many. */
  readonly count?: number | undefined;
  /** The revision that the reader has already. */
  readonly known?: number | undefined;
  readonly signal: AbortSignal;
  /** It has not taken a shot in time, or others need that memory. This must lead to `signal` aborting. */
  onStall(): void;
}

/** The readers of one context. */
export class Audience {
  readonly #context: Context;
  readonly #budget: TransferBudget;
  readonly #expects: (object: Reference) => boolean;
  readonly #channels = new Map<string, Channel>();

  /** @param expects Whether an object that does not exist is worth waiting for. */
  constructor(context: Context, budget: TransferBudget, expects: (object: Reference) => boolean) {
    this.#context = context;
    this.#budget = budget;
    this.#expects = expects;
  }

  /**
   * Yields the present revision, then the newest whenever it is asked again and there is a newer one, and "lull" when
   * there has long been none. It ends when the object or its context is deleted.
   */
  async *read<Stored extends StoredObject>(
    id: string,
    rendering: Rendering<Stored>,
    { fps = Infinity, count = Infinity, known, signal: interrupted, onStall }: Reading,
  ): Shots<Stored> {
    using stack = new DisposableStack();
    const { signal } = stack.use(new Ending(interrupted, this.#context.ended));
    const sleeper = stack.use(new Sleeper(signal));
    const channel = this.#join(id, rendering, sleeper, stack);
    let due = 0, lullAt = performance.now() + LULL_SECONDS * 1000;
    while (count > 0 && !signal.aborted && !channel.deleted) {
      const revision = channel.object?.revision, now = performance.now();
      if (revision === undefined && !this.#expects({ kind: rendering.kind, id })) return;
      const isNew = revision !== undefined && revision !== known;
      const shot = isNew && now >= due ? await channel.shot().catch(skipIf(signal)) : undefined;
      if (shot) {
        known = shot.revision;
        count--;
        due = nextTurn(now, channel.since, fps);
        this.#context.platform.counters.frames_sent++;
        using _sending = hold(shot);
        using _watch = this.#budget.watch(shot.memory, onStall, "reader");
        yield shot;
      } else if (now >= lullAt) yield "lull";
      else {
        const until = isNew && now < due ? Math.min(due, lullAt) : lullAt;
        if (channel.object?.revision === revision) await sleeper.until(until);
        continue;
      }
      lullAt = performance.now() + LULL_SECONDS * 1000;
    }
  }

  #join<Stored extends StoredObject>(
    id: string,
    rendering: Rendering<Stored>,
    reader: Sleeper,
    stack: DisposableStack,
  ) {
    const key = `${rendering.kind} ${id} ${rendering.key}`;
    const open = this.#channels.get(key) as Channel<Stored> | undefined;
    const channel = open && !open.deleted ? open : new Channel(this.#context, id, rendering, this.#budget);
    this.#channels.set(key, channel);
    channel.readers.add(reader);
    stack.defer(() => {
      channel.readers.delete(reader);
      if (channel.readers.size > 0) return;
      channel[Symbol.dispose]();
      if (this.#channels.get(key) === channel) this.#channels.delete(key);
    });
    return channel;
  }
}

/** Turns are counted from one moment, so that readers with the same rate ask together and share each picture. */
function nextTurn(now: number, since: number, fps: number): number {
  return fps === Infinity ? 0 : since + Math.ceil((now - since) * fps / 1000 + 0.5) * 1000 / fps;
}

/** A reader outlasts a shortage of memory and a region's damage, and ends quietly with its context. */
function skipIf(signal: AbortSignal) {
  return (error: unknown) => {
    if (signal.aborted || (error instanceof ServiceError && ["busy", "region_damaged"].includes(error.code))) {
      return undefined;
    }
    throw error;
  };
}

function hold({ memory }: Shot): Disposable {
  memory.retain();
  return { [Symbol.dispose]: () => memory.release() };
}
