import { ServiceError } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";

/** What a context owns and the limits count. */
export const COUNTED = ["images", "arrays", "regions", "locks", "feeds", "readers", "pipelines", "tickets"] as const;

export type Counted = typeof COUNTED[number];

/** What one context holds. */
export type Usage = Record<Counted | "bytes", number>;

export function emptyUsage(): Usage {
  return Object.fromEntries([...COUNTED, "bytes"].map((kind) => [kind, 0])) as Usage;
}

/** The limit of each kind that has one of its own. */
const LIMITS = {
  regions: "maxRegions",
  locks: "maxLocks",
  feeds: "maxFeeds",
  readers: "maxReaders",
  pipelines: "maxPipelines",
  tickets: "maxTickets",
} as const;

/** Counts until it is disposed of. Doing that twice is harmless. */
export interface Claim extends Disposable {
  readonly bytes: number;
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
  claim(owner: Usage, kind: Counted, bytes: number, replaces = false): Claim {
    if (!replaces) this.#checkCount(kind);
    return this.claimMemory(owner, bytes, kind);
  }

  /** Without a `kind`, the memory is no object's own, such as what an operation keeps with its output. */
  claimMemory(owner: Usage, bytes: number, kind?: Counted): Claim {
    const pages = Math.ceil(bytes / PAGE) * PAGE;
    this.checkMemory(pages);
    const add = (sign: number) => {
      for (const usage of [this.usage, owner]) {
        if (kind) usage[kind] += sign;
        usage.bytes += sign * pages;
      }
    };
    add(1);
    let held = true;
    return {
      bytes: pages,
      [Symbol.dispose]() {
        if (held) add(-1);
        held = false;
      },
    };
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
    const { usage } = this;
    if (kind !== "images" && kind !== "arrays") checkCount(kind, usage[kind], this.#limits[LIMITS[kind]]);
    if (kind !== "images" && kind !== "arrays" && kind !== "regions") return;
    checkCount("objects", usage.images + usage.arrays + usage.regions, this.#limits.maxObjects);
  }
}

export function checkCount(what: "contexts" | "objects" | keyof typeof LIMITS, count: number, limit: number): void {
  if (count < limit) return;
  const remedy = what === "feeds" || what === "readers"
    ? "Close some"
    : what === "tickets"
    ? "Let some expire"
    : "Delete some";
  throw new ServiceError(
    "quota_exceeded",
    `The limit of ${limit} ${what} is reached. ${remedy}, or raise it with --max-${what}`,
  );
}
