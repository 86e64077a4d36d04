import type { Backend } from "../../ffi/abi/enums.ts";
import type { BufferHandle } from "../../ffi/handles/buffer.ts";
import type { ContextHandle } from "../../ffi/handles/context.ts";
import type { Library } from "../../ffi/handles/library.ts";
import type { SharedFolder } from "../../ffi/host/shared_folder.ts";
import { StreamHandle } from "../../ffi/handles/stream.ts";
import { Collection } from "./collection.ts";
import { inBackground } from "../base/background.ts";
import type { Clock } from "../base/clock.ts";
import type { Counters } from "../base/counters.ts";
import { ServiceError } from "../base/errors.ts";
import { type Limits, MiB } from "../base/limits.ts";
import type { Log } from "../base/log.ts";
import { inSteps, type Pacer, type Steps } from "../base/pacer.ts";
import { Changes } from "./changes.ts";
import { Disposals } from "./disposals.ts";
import { Loans } from "./loans.ts";
import { RegionWatch } from "./region_watch.ts";
import { IdleTimer } from "./idle_timer.ts";
import type { StoredArray } from "./arrays/stored_array.ts";
import type { StoredImage } from "./images/stored_image.ts";
import type { Region } from "./region.ts";
import type { StoredObject } from "./stored_object.ts";
import { type Claim, type Counted, emptyUsage, type Quota } from "./quota.ts";
import { Turns } from "./turns.ts";
import { hex } from "../base/wording.ts";

/** Giving pages back takes about a millisecond for every 10 MiB that were touched. */
const SLOW_TO_FREE = 64 * MiB;

/** What all contexts of one service share. */
export interface Platform {
  readonly library: Library;
  readonly limits: Limits;
  readonly log: Log;
  readonly clock: Clock;
  readonly pacer: Pacer;
  readonly counters: Counters;
  readonly quota: Quota;
  readonly folder: SharedFolder;
}

export interface ContextOptions {
  readonly id: string;
  readonly handle: ContextHandle;
  readonly cudaDevice: number | null;
  /** Called when the context's time to live has run out. */
  onIdle(context: Context): unknown;
}

/** A VPI context with all that it owns, and the order in which requests may touch that. */
export class Context {
  readonly id: string;
  readonly handle: ContextHandle;
  readonly cudaDevice: number | null;
  readonly backends: Backend[];
  readonly images: Collection<StoredImage>;
  readonly arrays: Collection<StoredArray>;
  readonly regions: Collection<Region>;
  readonly usage = emptyUsage();
  readonly idle: IdleTimer;
  readonly changes: Changes;
  readonly disposals: Disposals;
  readonly loans: Loans;
  readonly #turns = new Turns<StoredObject>((held, wanted) => wanted.mustWaitFor(held));
  readonly #flags: string;
  readonly #ending = new AbortController();
  readonly #owned = new Set<Disposable>();
  #maxThreads: number | null = null;
  #revision = 0;
  #stream: StreamHandle | undefined;

  constructor(readonly platform: Platform, { id, handle, cudaDevice, onIdle }: ContextOptions) {
    const { backends, flags } = handle.describe();
    this.id = id;
    this.handle = handle;
    this.cudaDevice = cudaDevice;
    this.backends = backends;
    this.#flags = hex(flags);
    this.disposals = new Disposals(platform.pacer, platform.log);
    this.loans = new Loans(platform.library.helper);
    this.changes = new Changes((kind, id) => this[`${kind}s`].find(id), platform.log);
    this.images = new Collection("image", id, () => this.changes.note());
    this.arrays = new Collection("array", id, () => this.changes.note());
    this.regions = new Collection("region", id);
    this.idle = new IdleTimer(platform.clock, () => onIdle(this));
  }

  get title(): string {
    return `The context "${this.id}"`;
  }

  /** Aborts when the context is deleted, expires or is shut down, with the error that a request should then get. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  /** Disposes of `thing` when the context ends, before its objects go. Disposing of the result does so earlier. */
  own(thing: Disposable): Disposable {
    this.#checkAlive();
    this.#owned.add(thing);
    return { [Symbol.dispose]: () => void (this.#owned.delete(thing) && thing[Symbol.dispose]()) };
  }

  describe() {
    const { id, backends, cudaDevice } = this;
    const settings = { maxThreads: this.#maxThreads, cudaDevice, ttlSeconds: this.idle.seconds };
    return { id, backends, flags: this.#flags, ...settings, usage: { ...this.usage } };
  }

  setMaxThreads(maxThreads: number | null): void {
    if (maxThreads === this.#maxThreads) return;
    this.handle.setMaxThreads(maxThreads);
    this.#maxThreads = maxThreads;
  }

  claim(kind: Counted, bytes = 0, replaces = false): Claim {
    this.#checkAlive();
    return this.platform.quota.claim(this.usage, kind, bytes, replaces);
  }

  claimMemory(bytes: number): Claim {
    this.#checkAlive();
    return this.platform.quota.claimMemory(this.usage, bytes);
  }

  /** Destroys an image or array that owns so much memory, without holding up other requests. */
  discard(handle: BufferHandle, bytes: number): void {
    this.disposals.add(() => bytes > SLOW_TO_FREE ? handle.disposeInBackground() : handle[Symbol.dispose]());
  }

  nextRevision(): number {
    this.changes.note();
    return ++this.#revision;
  }

  /** Whether {@link whenIdle} would run its action at once. */
  get isIdle(): boolean {
    return this.#turns.isFree;
  }

  /** Whether a running operation or a long copy uses any of the object's memory. */
  isBusy(object: StoredObject): boolean {
    return this.#turns.isHeld(object);
  }

  /**
   * Runs `action` as soon as the objects are neither busy nor lent. VPI's locks know nothing of streams, so every
   * access to an object's memory or lifetime goes through here. The objects are looked up again after each wait.
   *
   * @param signal Once it has aborted, `action` is not started.
   */
  ordered<const Found extends readonly (StoredObject | undefined)[], T>(
    find: () => Found,
    action: (...objects: Found) => T | Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    return this.reading(find, (...objects) => (this.loans.recall(objects), action(...objects)), signal);
  }

  /** As {@link ordered}, for an action that only copies from the objects. Their loans go on. */
  reading<const Found extends readonly (StoredObject | undefined)[], T>(
    find: () => Found,
    action: (...objects: Found) => T | Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    return this.#turns.whenFree(() => (this.#checkAlive(), find()), action, signal);
  }

  /** Runs `action` as soon as nothing is busy. It has the context to itself until it ends or calls {@link occupy}. */
  whenIdle<T>(action: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.#turns.whenAlone(() => (this.#checkAlive(), this.loans.recall(), action()), signal);
  }

  /**
   * Reserves the objects for `work` on the context's stream until it settles. Call it from {@link whenIdle}.
   *
   * @param work Calls `verify` once its results are written. That throws if a region was cut meanwhile.
   * @param undo Runs if the work fails, before any waiting request can meet the objects.
   */
  async occupy<T>(
    objects: readonly StoredObject[],
    work: (stream: StreamHandle, verify: () => void) => Promise<T>,
    undo: Disposable,
  ): Promise<T> {
    using _hold = this.#turns.hold(objects, true);
    try {
      using regions = new RegionWatch(objects);
      const result = await work(this.#stream ??= new StreamHandle(this.handle), () => regions.verify());
      regions.verify();
      return result;
    } catch (error) {
      undo[Symbol.dispose]();
      throw error;
    }
  }

  /** Does work that may be long without holding up others. If it takes more than one turn, the objects are busy. */
  paced(objects: readonly StoredObject[], steps: Steps): Promise<void> {
    return this.platform.pacer.run(steps, () => this.#turns.hold(objects));
  }

  /** Call it from {@link whenIdle}. Objects go one by one, as the global context itself is never destroyed. */
  async destroy(error = new ServiceError("not_found", `${this.title} was deleted during the request`)): Promise<void> {
    this.idle.seconds = null;
    this.#ending.abort(error);
    for (const thing of this.#owned) {
      this.#owned.delete(thing);
      inBackground(this.platform.log, "ending a context", () => thing[Symbol.dispose]());
    }
    this.#stream?.[Symbol.dispose]();
    // A new context with this id may want these names before the objects have gone.
    for (const region of this.regions.list()) region.file.unlink();
    // Newest first, most views go before their parents, and so a few at a time.
    const objects = [...this.arrays.list(), ...this.images.list()].reverse();
    await this.platform.pacer.run(inSteps(objects, 64, (object) => object.destroy()));
    for (const region of this.regions.list()) region.delete();
    await this.disposals.settled();
    this.handle[Symbol.dispose]();
  }

  #checkAlive(): void {
    this.ended.throwIfAborted();
  }
}
