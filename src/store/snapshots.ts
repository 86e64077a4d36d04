import type { Part } from "./rows.ts";
import type { StoredObject } from "./stored_object.ts";
import type { Chunks } from "../transfer/chunks.ts";
import type { Transfer } from "../transfer/transfer.ts";

/** A copy of an object's bytes, taken under its lock. A slow reader of it holds up nobody. */
export interface Snapshot {
  /** A huge copy takes several turns, during which the object is busy. */
  readonly chunks: Promise<Chunks>;
  /** Whose memory the chunks are. To keep them, retain it before anything is awaited. */
  readonly owner: Transfer;
}

/** A copy in one piece, for a codec. Call it within `transfer.whenRoom`. */
export function copyWhole(object: StoredObject, part: Part, transfer: Transfer, lockId?: string): Promise<Uint8Array> {
  object.admit("READ", lockId);
  const whole = transfer.allocateWhole(part.byteLength);
  return object.read(part, [whole], lockId).then(() => whole);
}

/** Lets downloads that overlap in time share one copy of an object that has not changed meanwhile. */
export class Snapshots {
  readonly #latest = new WeakMap<StoredObject, Snapshot & { readonly revision: number }>();

  /** Call it within `transfer.whenRoom`. */
  take(object: StoredObject, part: Part, transfer: Transfer, lockId?: string): Snapshot {
    object.admit("READ", lockId);
    // Another process changes a wrapper without a new revision.
    const shareable = part.whole && !object.span;
    const latest = shareable ? this.#latest.get(object) : undefined;
    if (latest?.revision === object.revision) return latest;

    const space = transfer.allocate(part.byteLength);
    const chunks = object.read(part, space, lockId).then(() => space);
    const snapshot = { chunks, owner: transfer, revision: object.revision };
    if (shareable && transfer.counted > 0) {
      this.#latest.set(object, snapshot);
      transfer.onRelease = () => this.#latest.get(object) === snapshot && this.#latest.delete(object);
    }
    return snapshot;
  }
}
