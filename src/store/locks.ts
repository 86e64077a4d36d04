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
  /** When it would end had the service never stalled, in milliseconds since 1970. */
  deadline: number;
  timer?: Disposable;
}

/** In a list, an object shows only so many of the locks that were taken through its relatives. */
const LISTED_OF_RELATIVES = 8;

export function describeLease({ mode, object, deadline }: Lease) {
  return { mode, expiresAt: new Date(deadline + object.context.platform.clock.stalled).toISOString() };
}

/**
 * The leases on an object and its views. Together they hold one VPI lock on the root, whose mapping every request
 * then uses: which modes VPI lets nest, and whether locks pass between views, is not documented.
 */
export class LockFamily {
  readonly #root: StoredObject;
  readonly #leases = new Map<string, Lease>();
  readonly #byObject = new Map<StoredObject, Set<Lease>>();
  #mapping: Mapping | undefined;
  /** How many copies and loans use the mapping. */
  #users = 0;

  constructor(root: StoredObject) {
    this.#root = root;
  }

  /** The root's memory, while there is a lease or a loan. */
  get mapping(): Mapping | undefined {
    return this.#mapping;
  }

  /** Such a mapping misses what the holder writes into the region, and must not be written back over that. */
  get #holdsCopy(): boolean {
    return this.#root.span !== undefined && this.#root.handle.copiesWrapped;
  }

  /**
   * Keeps {@link mapping} as it is, whatever lease ends, until the result is disposed of. If it may be a stale copy,
   * VPI's lock is let go for as long instead, so that the caller takes its own.
   */
  keep(): Disposable | undefined {
    if (!this.#mapping) return undefined;
    if (this.#holdsCopy) this.#unlock();
    this.#users++;
    return {
      [Symbol.dispose]: () => {
        if (--this.#users > 0) return;
        if (this.#leases.size === 0) this.#unlock();
        else this.#mapping ??= this.#root.handle.lock("READ");
      },
    };
  }

  /** The memory of a root that is no wrapper, for reading until `end` is disposed of. */
  keepMapped(end: DisposableStack): Mapping {
    const mapping = this.#mapping ??= this.#root.lockMemory("READ");
    end.use(this.keep());
    return mapping;
  }

  /** @param listed The object is an item of a list, whose length must not be that of the views times the locks. */
  describe(listed?: StoredObject) {
    if (!listed || this.#leases.size <= LISTED_OF_RELATIVES) return [...this.#leases.values()].map(describeLease);
    const others = this.#leases.values().filter(({ object }) => object !== listed).take(LISTED_OF_RELATIVES);
    return [...this.#byObject.get(listed) ?? [], ...others].map(describeLease);
  }

  acquire(object: StoredObject, mode: LockMode, ttlSeconds: number): Lease {
    this.admit(object, mode, undefined);
    using undo = new DisposableStack();
    const claim = undo.use(object.context.claim("locks"));
    // VPI's WRITE may discard the content, and a holder need not write all of it.
    this.#mapping ??= this.#root.lockMemory(mode === "READ" || this.#holdsCopy ? "READ" : "READ_WRITE");
    undo.move();
    const lease = { id: crypto.getRandomValues(new Uint8Array(16)).toHex(), mode, object, claim, deadline: 0 };
    this.#leases.set(lease.id, lease);
    this.#byObject.set(object, (this.#byObject.get(object) ?? new Set<Lease>()).add(lease));
    return this.renew(lease, ttlSeconds);
  }

  get(id: string): Lease {
    const lease = this.#leases.get(id);
    if (!lease) throw new ServiceError("not_found", "There is no such lock here. It may have expired");
    return lease;
  }

  renew(lease: Lease, ttlSeconds: number): Lease {
    const { clock } = this.#root.context.platform;
    lease.timer?.[Symbol.dispose]();
    lease.timer = clock.after(ttlSeconds * 1000, "expiring a lock", () => this.release(lease));
    lease.deadline = Date.now() + ttlSeconds * 1000 - clock.stalled;
    return lease;
  }

  release(lease: Lease): void {
    lease.timer?.[Symbol.dispose]();
    this.#leases.delete(lease.id);
    const siblings = this.#byObject.get(lease.object);
    if (siblings?.delete(lease) && siblings.size === 0) this.#byObject.delete(lease.object);
    lease.claim[Symbol.dispose]();
    // Its holder may have written a wrapper's pages.
    if (lease.mode !== "READ") this.#root.changed();
    if (this.#leases.size === 0 && this.#users === 0) this.#unlock();
  }

  releaseAllOn(object: StoredObject): void {
    for (const lease of this.#byObject.get(object) ?? []) this.release(lease);
  }

  #unlock(): void {
    if (!this.#mapping) return;
    this.#mapping = undefined;
    this.#root.handle.unlock();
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
    `${object.title} is locked for ${lease.mode}${through} until ${describeLease(lease).expiresAt}. ${advice}`,
    { vpiStatus: "VPI_ERROR_BUFFER_LOCKED" },
  );
}
