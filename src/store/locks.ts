import type { LockMode } from "../../ffi/abi/enums.ts";
import type { Mapping } from "../../ffi/handles/buffer.ts";
import { ServiceError } from "../base/errors.ts";
import type { StoredObject } from "./stored_object.ts";

/** A lock that outlives a request. */
export interface Lease {
  /** A secret: only the request that takes the lock is told. */
  readonly id: string;
  readonly mode: LockMode;
  /** The member of the family on which it was taken. */
  readonly object: StoredObject;
  readonly claim: Disposable;
  expiresAt: string;
  timer?: ReturnType<typeof setTimeout>;
}

/**
 * The leases on an object and its views. Together they hold one VPI lock on the root, whose mapping every request
 * then uses: which modes VPI lets nest, and whether locks pass between views, is not documented.
 */
export class LockFamily {
  readonly #root: StoredObject;
  readonly #leases = new Map<string, Lease>();
  #mapping: Mapping | undefined;

  constructor(root: StoredObject) {
    this.#root = root;
  }

  /** The root's memory, while there is a lease. */
  get mapping(): Mapping | undefined {
    return this.#mapping;
  }

  /** Such a mapping misses what the holder writes into the region, and must not be written back over that. */
  get #holdsCopy(): boolean {
    return this.#root.span !== undefined && this.#root.handle.copiesWrapped;
  }

  /** Runs `action`. If the held mapping may be a stale copy, VPI's lock is let go for as long, so it takes its own. */
  upToDate<T>(action: () => T): T {
    if (!this.#mapping || !this.#holdsCopy) return action();
    this.#mapping = undefined;
    this.#root.handle.unlock();
    try {
      return action();
    } finally {
      this.#mapping = this.#root.handle.lock("READ");
    }
  }

  describe() {
    return this.#mapping ? [...this.#leases.values()].map(({ mode, expiresAt }) => ({ mode, expiresAt })) : [];
  }

  acquire(object: StoredObject, mode: LockMode, ttlSeconds: number): Lease {
    this.admit(object, mode, undefined);
    using undo = new DisposableStack();
    const claim = undo.use(object.context.claim("locks"));
    // VPI's WRITE may discard the content, and a holder need not write all of it.
    this.#mapping ??= this.#root.lockMemory(mode === "READ" || this.#holdsCopy ? "READ" : "READ_WRITE");
    undo.move();
    const lease = { id: crypto.getRandomValues(new Uint8Array(16)).toHex(), mode, object, claim, expiresAt: "" };
    this.#leases.set(lease.id, lease);
    return this.renew(lease, ttlSeconds);
  }

  get(id: string): Lease {
    const lease = this.#leases.get(id);
    if (!lease) throw new ServiceError("not_found", "There is no such lock here. It may have expired");
    return lease;
  }

  renew(lease: Lease, ttlSeconds: number): Lease {
    clearTimeout(lease.timer);
    lease.timer = setTimeout(() => this.release(lease), ttlSeconds * 1000);
    lease.expiresAt = new Date(Date.now() + ttlSeconds * 1000).toISOString();
    return lease;
  }

  release(lease: Lease): void {
    clearTimeout(lease.timer);
    this.#leases.delete(lease.id);
    lease.claim[Symbol.dispose]();
    // Its holder may have written a wrapper's pages.
    if (lease.mode !== "READ") this.#root.changed();
    if (this.#leases.size > 0) return;
    this.#mapping = undefined;
    this.#root.handle.unlock();
  }

  releaseAllOn(object: StoredObject): void {
    for (const lease of this.#leases.values()) if (lease.object === object) this.release(lease);
  }

  /** Throws unless a request that shows `lockId` may use `object` in this way. */
  admit(object: StoredObject, mode: LockMode, lockId: string | undefined): void {
    const own = lockId === undefined ? undefined : this.#leases.get(lockId);
    if (lockId !== undefined && !own) {
      throw new ServiceError(
        "unknown_lock",
        `${object.title} has no lock with the id in VPI-Lock. It may have expired: take a new one`,
      );
    }
    // A writer is always alone, so any one lease tells the mode of all.
    const held = this.#leases.values().next().value;
    if (!held || (mode === "READ" && held.mode === "READ") || (own && own.mode !== "READ")) return;
    throw locked(
      object,
      held,
      own ? "Your own lock only allows reading" : "Its holder sends VPI-Lock; others wait until it is released",
    );
  }

  /** For changes that no holder may make either. */
  checkUnlocked(object: StoredObject, advice = "Try again when the lock is released"): void {
    const held = this.#leases.values().next().value;
    if (held) throw locked(object, held, advice);
  }
}

function locked(object: StoredObject, lease: Lease, advice: string): ServiceError {
  const through = lease.object === object ? "" : ` through "${lease.object.id}", which shares its memory,`;
  return new ServiceError(
    "locked",
    `${object.title} is locked for ${lease.mode}${through} until ${lease.expiresAt}. ${advice}`,
    { vpiStatus: "VPI_ERROR_BUFFER_LOCKED" },
  );
}
