import type { StoredArray } from "./arrays/stored_array.ts";
import type { StoredImage } from "./images/stored_image.ts";
import type { Loan } from "./loans.ts";
import type { Part } from "./rows.ts";
import type { StoredObject } from "./stored_object.ts";
import type { Chunks } from "../transfer/chunks.ts";
import type { Transfer } from "../transfer/transfer.ts";

type Stored = StoredImage | StoredArray;

/** A copy of an object's bytes, taken under its lock. A slow reader of it holds up nobody. */
export interface Snapshot {
  /** A huge copy takes several turns, during which the object is busy. */
  readonly chunks: Promise<Chunks>;
  /** If there is one, the chunks hold only what it has been asked to fill. */
  readonly loan: Loan | undefined;
  /** Whose memory the chunks are. To keep them, retain it before anything is awaited. */
  readonly owner: Transfer;
}

/** A copy in one piece, for a codec. Call it within `transfer.whenRoom`. */
export function copyWhole(object: StoredObject, part: Part, transfer: Transfer, lockId?: string): Promise<Uint8Array> {
  object.admit("READ", lockId);
  const whole = transfer.allocateWhole(part.byteLength);
  return object.read(part, [whole], lockId).then(() => whole);
}

/** The same for a codec that can read the image where it lies. With a loan, the copy is not made yet. */
export function borrowWhole(
  object: Stored,
  part: Part,
  transfer: Transfer,
  lockId?: string,
): Promise<{ data: Uint8Array; loan?: Loan | undefined }> {
  object.admit("READ", lockId);
  const data = transfer.allocateWhole(part.byteLength);
  const { chunks, loan } = lendOrCopy(object, part, [data], transfer, lockId);
  return chunks.then(() => ({ data, loan }));
}

function lendOrCopy(object: Stored, part: Part, space: Chunks, owner: Transfer, lockId?: string): Snapshot {
  const loan = object.kind === "image" ? object.context.loans.lend(object, part, space) : undefined;
  if (!loan) return { chunks: object.read(part, space, lockId).then(() => space), loan, owner };
  owner.beforeRelease(() => loan[Symbol.dispose]());
  return { chunks: Promise.resolve(space), loan, owner };
}

/** Lets downloads that overlap in time share one copy of an object that has not changed meanwhile. */
export class Snapshots {
  readonly #latest = new WeakMap<StoredObject, Snapshot & { readonly revision: number }>();

  /** Call it within `transfer.whenRoom`. */
  take(object: Stored, part: Part, transfer: Transfer, lockId?: string): Snapshot {
    object.admit("READ", lockId);
    // Another process changes a wrapper without a new revision.
    const shareable = part.whole && !object.span;
    const latest = shareable ? this.#latest.get(object) : undefined;
    if (latest?.revision === object.revision) return latest;

    const space = transfer.allocate(part.byteLength);
    const snapshot = { ...lendOrCopy(object, part, space, transfer, lockId), revision: object.revision };
    if (shareable && transfer.counted > 0) {
      this.#latest.set(object, snapshot);
      transfer.beforeRelease(() => this.#latest.get(object) === snapshot && this.#latest.delete(object));
    }
    return snapshot;
  }
}
