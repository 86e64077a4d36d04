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

/** ENOMEM, EFBIG, ENOSPC and EDQUOT. */
const EXHAUSTED = [12, 27, 28, 122];
/** ENFILE and EMFILE. */
const NO_DESCRIPTORS = [23, 24];

/** One copy's or operation's use of a region's memory. */
export interface RegionUse extends Disposable {
  /** Throws if the file was cut since the use began, so that what was read may be zeros and what was written lost. */
  verify(): void;
}

/** A file of shared memory that another process on the device can map. */
export class Region {
  readonly wrappers = new Set<StoredObject>();
  readonly #context: Context;
  readonly #claim: Disposable;
  #users = 0;
  /** How often it was mapped again after a cut. */
  #repairs = 0;

  private constructor(context: Context, readonly id: string, readonly file: SharedFile, claim: Disposable) {
    this.#context = context;
    this.#claim = claim;
  }

  static async create(context: Context, request: { readonly id?: string | undefined; readonly bytes: number }) {
    const id = context.regions.freeId(request.id);
    await using undo = new AsyncDisposableStack();
    const claim = context.claim("regions", request.bytes);
    undo.use(claim);
    try {
      const file = undo.use(await context.platform.folder.createFile(request.bytes));
      // Meanwhile the context may have gone, or another request taken the id.
      context.ended.throwIfAborted();
      context.regions.freeId(id);
      // No id has an "@", so no two regions get the same name.
      file.publish(`${context.id}@${id}`);
      undo.move();
      return context.regions.add(new Region(context, id, file, claim));
    } catch (cause) {
      if (!(cause instanceof SystemError)) throw cause;
      if (NO_DESCRIPTORS.includes(cause.errno)) {
        throw new ServiceError(
          "out_of_memory",
          `${cause.message}. Close connections, or raise the limit of open files`,
        );
      }
      throw EXHAUSTED.includes(cause.errno)
        ? new ServiceError("out_of_memory", `${cause.message}. Delete a region, or give --shm-dir more room`)
        : new ServiceError("not_implemented", `${cause.message}. Check --shm-dir and --shm-group`);
    }
  }

  describe() {
    return { id: this.id, bytes: this.file.bytes, path: this.file.path };
  }

  isReplaced(): boolean {
    return this.file.isReplaced();
  }

  /** Throws unless the file is whole now. If it is so again, or another has taken its place, that is mapped. */
  checkIntact(): void {
    try {
      if (this.file.isReplaced()) return this.#users > 0 ? undefined : this.#checkLength(this.file.follow());
      this.#checkLength(this.file.currentBytes());
      if (this.file.isWhole()) return;
      this.#repairs++;
      this.file.remap();
    } catch (cause) {
      if (!(cause instanceof SystemError)) throw cause;
      throw this.#damaged(
        `was replaced or cut. ${cause.message}. Make it one that the service can read and write, or make a new region`,
      );
    }
  }

  use(): RegionUse {
    this.checkIntact();
    const repairs = this.#repairs;
    this.#users++;
    return {
      verify: () => {
        this.#checkLength(this.file.currentBytes());
        if (this.file.isWhole() && repairs === this.#repairs) return;
        throw this.#damaged("was cut while it was in use. Try again, and open the file without truncating");
      },
      [Symbol.dispose]: () => void this.#users--,
    };
  }

  #checkLength(bytes: number): void {
    if (bytes >= this.file.bytes) return;
    const advice = "Restore its length or make a new region, and open it without truncating";
    throw this.#damaged(`was cut from ${this.file.bytes} to ${bytes} bytes. ${advice}`);
  }

  #damaged(how: string): ServiceError {
    return new ServiceError("region_damaged", `The file of the region "${this.id}" ${how}`);
  }

  delete(): void {
    if (this.wrappers.size > 0) {
      const users = some([...this.wrappers].map(({ kind, id }) => `the ${kind} "${id}"`));
      throw new ServiceError("region_in_use", `The region "${this.id}" is wrapped by ${users}. Delete or rebind first`);
    }
    this.#context.regions.remove(this);
    this.file.unlink();
    this.#context.disposals.add(() => this.file[Symbol.asyncDispose]());
    this.#claim[Symbol.dispose]();
  }
}
