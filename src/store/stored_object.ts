import type { Backend, LockMode } from "../../ffi/abi/enums.ts";
import type { BufferHandle, Mapping } from "../../ffi/handles/buffer.ts";
import type { HostHelper } from "../../ffi/host/helper.ts";
import type { Chunks } from "../transfer/chunks.ts";
import { needsCpu } from "./backends.ts";
import type { Context } from "./context.ts";
import { ServiceError } from "../base/errors.ts";
import { inSteps } from "../base/pacer.ts";
import { hex } from "../base/wording.ts";
import { type Lease, LockFamily } from "./locks.ts";
import type { Claim } from "./quota.ts";
import { type Span, spansMeet } from "./region.ts";
import { spoiled } from "./region_watch.ts";
import { copyOut, type Part } from "./rows.ts";

export interface ObjectParts<Handle> {
  readonly context: Context;
  readonly id: string;
  readonly handle: Handle;
  readonly claim: Claim;
}

/** What images and arrays share: ownership, locks, and the way to their memory. */
export abstract class StoredObject<Handle extends BufferHandle = BufferHandle> {
  abstract readonly kind: "image" | "array";
  readonly context: Context;
  readonly id: string;
  readonly backends: Backend[];
  /** What an operation keeps with its output from one run to the next. It goes with the object. */
  attachment: Disposable | undefined;
  readonly #flags: string;
  readonly #claim: Claim;
  #handle: Handle;
  #locks: LockFamily | undefined;
  #span: Span | undefined;
  #revision: number;
  #spoiled: { readonly revision: number; readonly region: string } | undefined;
  #halfWritten = false;
  #destroyed = false;

  protected constructor(parts: ObjectParts<Handle>, described: { flags: bigint; backends: Backend[] }) {
    this.context = parts.context;
    this.id = parts.id;
    this.#handle = parts.handle;
    // A copy has no spare capacity.
    this.backends = described.backends.slice();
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

  /** It may be another after any wait. */
  get handle(): Handle {
    return this.#handle;
  }

  get title(): string {
    return `The ${this.kind} "${this.id}"`;
  }

  /** The memory that it owns, with padding. */
  get ownBytes(): number {
    return this.#claim.bytes;
  }

  protected get helper(): HostHelper {
    return this.context.platform.library.helper;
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

  /** Whether a long write to its family has begun and not ended. */
  get halfWritten(): boolean {
    return this.root.#halfWritten;
  }

  /** Notes new content, which the whole family sees. */
  changed(): void {
    this.root.#revision = this.context.nextRevision();
  }

  /** Takes a twin's memory as its new content, and gives its own. Nothing else may point into that, or use it. */
  exchange(twin: Handle): Handle {
    const own = this.#handle;
    this.#handle = twin;
    this.changed();
    return own;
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

  protected describeShared(listed: boolean) {
    const locks = this.root.#locks?.describe(listed ? this : undefined) ?? [];
    return { backends: this.backends, flags: this.#flags, locks, revision: this.revision };
  }

  sharesMemoryWith(other: StoredObject): boolean {
    return this.root === other.root || spansMeet(this.span, other.span);
  }

  /** A region turns to the file that has replaced its own only once nobody uses any of it. */
  mustWaitFor(busy: StoredObject): boolean {
    const region = this.span?.region;
    return this.sharesMemoryWith(busy) || (region !== undefined && region === busy.span?.region && region.isReplaced());
  }

  /** The id of a region that was cut while an operation made this content from it. */
  get spoiledBy(): string | undefined {
    const { root } = this;
    return root.#spoiled?.revision === root.#revision ? root.#spoiled.region : undefined;
  }

  /** Refuses reads until the next write. */
  spoil(region: string): void {
    this.root.#spoiled = { revision: this.root.#revision, region };
  }

  /** Throws unless a request that shows `lockId` could use the memory now. */
  admit(mode: LockMode, lockId?: string): void {
    this.locks.admit(this, mode, lockId);
    this.span?.region.checkIntact();
    if (!this.backends.includes("CPU")) throw needsCpu(this);
    if (mode === "READ" && this.spoiledBy !== undefined) throw spoiled(this);
  }

  /**
   * Copies `part` into `chunks`. Call it from {@link Context.ordered}. A refusal is thrown at once. A small copy is
   * complete on return, and a huge one when the promise resolves: until then the object is busy.
   */
  read(part: Part, chunks: Chunks, lockId?: string): Promise<void> {
    return this.copy("READ", lockId, (mapping) => copyOut(this.helper, mapping, part, chunks));
  }

  /** Runs `steps` on the locked memory, and completes as {@link read} does. `WRITE` promises to write all of it. */
  protected copy(mode: LockMode, lockId: string | undefined, steps: (mapping: Mapping) => Iterable<unknown>) {
    return this.context.paced([this], this.#whileLocked(mode, lockId, steps));
  }

  *#whileLocked(mode: LockMode, lockId: string | undefined, steps: (mapping: Mapping) => Iterable<unknown>) {
    this.admit(mode, lockId);
    using use = this.span?.region.use();
    {
      using _kept = this.locks.keep();
      const held = this.locks.mapping;
      // A discarding lock on memory that is not all ours could take the bytes between the rows with it.
      const ownMode = mode === "WRITE" && (this.span || this.root !== this) ? "READ_WRITE" : mode;
      const mapping = held ? this.within(held) : this.lockMemory(ownMode);
      try {
        using _writing = mode === "READ" ? undefined : this.#beginWrite();
        yield* steps(mapping);
      } finally {
        if (!held) this.handle.unlock();
      }
    }
    // Only now, as a library that works on a copy writes it back at the unlock.
    use?.verify();
  }

  /** The writer can tell its revision at once, while subscribers hear of it at the end. */
  #beginWrite(): Disposable {
    const { root } = this;
    this.changed();
    root.#halfWritten = true;
    return {
      [Symbol.dispose]() {
        root.#halfWritten = false;
        root.context.changes.note();
      },
    };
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

  /** Throws if anything stands in the way of a delete that is not forced. */
  checkDeletable(advice = "Release the lock, or delete with ?force=true"): void {
    this.root.#locks?.checkUnlocked(this, advice);
  }

  /** Its views and theirs, each after its parent. */
  protected descendants(): StoredObject[] {
    return [];
  }

  /** As {@link destroy}, without holding up other requests if it has very many views. */
  delete(): Promise<void> {
    const family = [this, ...this.descendants()].reverse();
    return this.context.paced([this], inSteps(family, 64, (object) => object.destroy()));
  }

  /** Destroys it with its views and their locks. Doing so twice is harmless. */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.root.#locks?.releaseAllOn(this);
    this.detach();
    this.attachment?.[Symbol.dispose]();
    this.context.discard(this.handle, this.#claim.bytes);
    this.wrap(undefined);
    this.#claim[Symbol.dispose]();
  }
}
