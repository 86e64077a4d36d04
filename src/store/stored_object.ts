import type { Backend, LockMode } from "../../ffi/abi/enums.ts";
import type { BufferHandle, Mapping } from "../../ffi/handles/buffer.ts";
import type { Chunks } from "../transfer/chunks.ts";
import { needsCpu } from "./backends.ts";
import type { Context } from "./context.ts";
import { ServiceError } from "../base/errors.ts";
import { hex } from "../base/wording.ts";
import { type Lease, LockFamily } from "./locks.ts";
import { type Span, spansMeet } from "./region.ts";
import { copyOut, type Part } from "./rows.ts";

export interface ObjectParts<Handle> {
  readonly context: Context;
  readonly id: string;
  readonly handle: Handle;
  readonly claim: Disposable;
}

/** What images and arrays share: ownership, locks, and the way to their memory. */
export abstract class StoredObject<Handle extends BufferHandle = BufferHandle> {
  abstract readonly kind: "image" | "array";
  readonly context: Context;
  readonly id: string;
  readonly handle: Handle;
  readonly backends: Backend[];
  /** What an operation keeps with its output from one run to the next. It goes with the object. */
  attachment: Disposable | undefined;
  readonly #flags: string;
  readonly #claim: Disposable;
  #locks: LockFamily | undefined;
  #span: Span | undefined;
  #revision: number;
  #destroyed = false;

  protected constructor(parts: ObjectParts<Handle>, described: { flags: bigint; backends: Backend[] }) {
    this.context = parts.context;
    this.id = parts.id;
    this.handle = parts.handle;
    this.backends = described.backends;
    this.#flags = hex(described.flags);
    this.#claim = parts.claim;
    this.#revision = parts.context.nextRevision();
  }

  /** The object whose memory this one shows: itself, unless it is a view. */
  abstract get root(): StoredObject;

  /** This object's share of the root's mapping. */
  protected abstract within(rootMapping: Mapping): Mapping;

  /** Takes the object out of its collection, and destroys what depends on it. */
  protected abstract detach(): void;

  get title(): string {
    return `The ${this.kind} "${this.id}"`;
  }

  get locks(): LockFamily {
    const { root } = this;
    return root.#locks ??= new LockFamily(root);
  }

  /** The bytes of a region that the root wraps, if it is a wrapper. */
  get span(): Span | undefined {
    return this.root.#span;
  }

  /** Grows whenever the content may have changed through the service. */
  get revision(): number {
    return Math.max(this.#revision, this.root.#revision);
  }

  /** Notes new content, which the whole family sees. */
  changed(): void {
    this.root.#revision = this.context.nextRevision();
  }

  protected wrap(span: Span | undefined): void {
    this.#span?.region.wrappers.delete(this);
    span?.region.wrappers.add(this);
    this.#span = span;
  }

  protected checkRebindable(): void {
    if (!this.#span) {
      const message = `${this.title} is not a wrapper. Only one that was created with "memory" can be rebound`;
      throw new ServiceError("wrong_state", message);
    }
    this.locks.checkUnlocked(this);
  }

  protected describeShared() {
    const locks = this.root.#locks?.describe() ?? [];
    return { backends: this.backends, flags: this.#flags, locks, revision: this.revision };
  }

  sharesMemoryWith(other: StoredObject): boolean {
    return this.root === other.root || spansMeet(this.span, other.span);
  }

  /** Throws unless a request that shows `lockId` could use the memory now. */
  admit(mode: LockMode, lockId?: string): void {
    this.locks.admit(this, mode, lockId);
    this.span?.region.checkIntact();
    if (this.backends.includes("CPU")) return;
    throw needsCpu(this);
  }

  /**
   * Copies `part` into `chunks`. Call it from {@link Context.ordered}. A refusal is thrown at once. A small copy is
   * complete on return, and a huge one when the promise resolves: until then the object is busy.
   */
  read(part: Part, chunks: Chunks, lockId?: string): Promise<void> {
    this.access("READ", lockId, (mapping) => copyOut(mapping, part, chunks));
    return Promise.resolve();
  }

  /** Runs `use` on the locked memory, which must not outlive the call. `WRITE` promises to write all of it. */
  access<T>(mode: LockMode, lockId: string | undefined, use: (mapping: Mapping) => T): T {
    this.admit(mode, lockId);
    if (mode !== "READ") this.changed();
    return this.locks.upToDate(() => this.#useLocked(mode, use));
  }

  #useLocked<T>(mode: LockMode, use: (mapping: Mapping) => T): T {
    const held = this.locks.mapping;
    if (held) return use(this.within(held));
    // A discarding lock on memory that is not all ours could take the bytes between the rows with it.
    const mapping = this.lockMemory(mode === "WRITE" && (this.span || this.root !== this) ? "READ_WRITE" : mode);
    try {
      return use(mapping);
    } finally {
      this.handle.unlock();
    }
  }

  lockMemory(mode: LockMode): Mapping {
    this.refresh();
    return this.handle.lock(mode);
  }

  /** Before VPI uses a wrapper: another process may have written its pages, or cut its file short. */
  refresh(): void {
    if (!this.span) return;
    this.span.region.checkIntact();
    this.root.handle.invalidate();
  }

  acquire(mode: LockMode, ttlSeconds: number): Lease {
    this.admit(mode);
    return this.locks.acquire(this, mode, ttlSeconds);
  }

  /** VPI does not say what new memory holds. */
  zero(): void {
    if (!this.backends.includes("CPU")) return;
    this.access("WRITE", undefined, (planes) => planes.forEach(({ bytes }) => bytes.fill(0)));
  }

  /** Throws if anything stands in the way of a delete that is not forced. */
  checkDeletable(advice = "Release the lock, or delete with ?force=true"): void {
    this.root.#locks?.checkUnlocked(this, advice);
  }

  /** Destroys it with its views and their locks. Doing so twice is harmless. */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.root.#locks?.releaseAllOn(this);
    this.detach();
    this.attachment?.[Symbol.dispose]();
    this.handle[Symbol.dispose]();
    this.wrap(undefined);
    this.#claim[Symbol.dispose]();
  }
}
