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
export class Claim implements Disposable {
  readonly #total: Usage;
  readonly #kind: Counted | undefined;
  #owner: Usage | undefined;

  constructor(total: Usage, owner: Usage, kind: Counted | undefined, readonly bytes: number) {
    this.#total = total;
    this.#owner = owner;
    this.#kind = kind;
    this.#add(total, 1);
    this.#add(owner, 1);
  }

  [Symbol.dispose](): void {
    if (!this.#owner) return;
    this.#add(this.#total, -1);
    this.#add(this.#owner, -1);
    this.#owner = undefined;
  }

  #add(usage: Usage, sign: number): void {
    if (this.#kind) usage[this.#kind] += sign;
    usage.bytes += sign * this.bytes;
  }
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
    return new Claim(this.usage, owner, kind, pages);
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
