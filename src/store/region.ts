import { SystemError } from "../../ffi/errors.ts";
import type { SharedFile } from "../../ffi/host/shared_file.ts";
import type { Context } from "./context.ts";
import { ServiceError } from "../base/errors.ts";
import { some } from "../base/wording.ts";
import type { StoredObject } from "./stored_object.ts";

/** The bytes of a region from `start` up to `end`. */
export interface Span {
  readonly region: Region;
  readonly start: number;
  readonly end: number;
}

export function spansMeet(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && a.region === b?.region && a.start < b.end && b.start < a.end;
}

/** ENOMEM, ENFILE, EMFILE, EFBIG, ENOSPC and EDQUOT. */
const EXHAUSTED = [12, 23, 24, 27, 28, 122];

/** A file of shared memory that another process on the device can map. */
export class Region {
  readonly wrappers = new Set<StoredObject>();
  readonly #context: Context;
  readonly #claim: Disposable;

  private constructor(context: Context, readonly id: string, readonly file: SharedFile, claim: Disposable) {
    this.#context = context;
    this.#claim = claim;
  }

  static create(context: Context, request: { readonly id?: string | undefined; readonly bytes: number }): Region {
    const id = context.regions.freeId(request.id);
    const claim = context.claim("regions", request.bytes);
    try {
      // No id has an "@", so no two regions get the same name.
      const file = context.platform.folder.createFile(`${context.id}@${id}`, request.bytes);
      return context.regions.add(new Region(context, id, file, claim));
    } catch (cause) {
      claim[Symbol.dispose]();
      if (!(cause instanceof SystemError)) throw cause;
      throw EXHAUSTED.includes(cause.errno)
        ? new ServiceError("out_of_memory", `${cause.message}. Delete a region, or give --shm-dir more room`)
        : new ServiceError("not_implemented", `${cause.message}. Check --shm-dir and --shm-group`);
    }
  }

  describe() {
    return { id: this.id, bytes: this.file.bytes, path: this.file.path };
  }

  /** Touching a page that the file no longer has would kill the process. */
  checkIntact(): void {
    const bytes = this.file.currentBytes();
    if (bytes >= this.file.bytes) return;
    throw new ServiceError(
      "region_damaged",
      `The file of the region "${this.id}" was cut from ${this.file.bytes} to ${bytes} bytes. ` +
        "Restore its length or make a new region, and open it without truncating",
    );
  }

  delete(): void {
    if (this.wrappers.size > 0) {
      const users = some([...this.wrappers].map(({ kind, id }) => `the ${kind} "${id}"`));
      throw new ServiceError("region_in_use", `The region "${this.id}" is wrapped by ${users}. Delete or rebind first`);
    }
    this.#context.regions.remove(this);
    this.file[Symbol.dispose]();
    this.#claim[Symbol.dispose]();
  }
}
