import { ServiceError } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";

/** What one context holds. */
export interface Usage {
  images: number;
  arrays: number;
  regions: number;
  locks: number;
  bytes: number;
}

export type Counted = Exclude<keyof Usage, "bytes">;

export function emptyUsage(): Usage {
  return { images: 0, arrays: 0, regions: 0, locks: 0, bytes: 0 };
}

const PAGE = 4096;

/** Counts what all contexts hold against the limits. Everything is claimed here before it is allocated. */
export class Quota {
  readonly usage = emptyUsage();
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /**
   * Counts one thing and its memory, in the total and in `owner`, until the result is disposed of.
   *
   * @param replaces Another of its kind is about to go, so the count may pass the limit by one.
   */
  claim(owner: Usage, kind: Counted, bytes: number, replaces = false): Disposable {
    if (!replaces) this.#checkCount(kind);
    return this.claimMemory(owner, bytes, kind);
  }

  /** Without a `kind`, the memory is no object's own, such as what an operation keeps with its output. */
  claimMemory(owner: Usage, bytes: number, kind?: Counted): Disposable {
    const pages = Math.ceil(bytes / PAGE) * PAGE;
    this.checkMemory(pages);
    const add = (sign: number) => {
      for (const usage of [this.usage, owner]) {
        if (kind) usage[kind] += sign;
        usage.bytes += sign * pages;
      }
    };
    add(1);
    return { [Symbol.dispose]: () => add(-1) };
  }

  checkMemory(bytes: number): void {
    const { maxMemory } = this.#limits;
    if (this.usage.bytes + bytes <= maxMemory) return;
    throw new ServiceError(
      "quota_exceeded",
      `This needs ${bytes} bytes with padding, but ${this.usage.bytes} of the ${maxMemory} allowed are in use. ` +
        "Delete something, or raise the limit with --max-memory",
    );
  }

  #checkCount(kind: Counted): void {
    const { images, arrays, regions, locks } = this.usage;
    if (kind === "locks") return checkCount("locks", locks, this.#limits.maxLocks);
    if (kind === "regions") checkCount("regions", regions, this.#limits.maxRegions);
    checkCount("objects", images + arrays + regions, this.#limits.maxObjects);
  }
}

export function checkCount(what: "contexts" | "objects" | "regions" | "locks", count: number, limit: number): void {
  if (count < limit) return;
  throw new ServiceError(
    "quota_exceeded",
    `The limit of ${limit} ${what} is reached. Delete some, or raise it with --max-${what}`,
  );
}
