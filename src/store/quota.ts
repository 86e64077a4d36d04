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
/** Even a view takes memory to keep track of. For the first so many objects, that is part of the service's own. */
export const RECORDS = { free: 16_384, bytesEach: 2048 };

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
    this.checkMemory(pages + (isObject(kind) && this.#objects >= RECORDS.free ? RECORDS.bytesEach : 0));
    return new Claim(this.usage, owner, kind, pages);
  }

  checkMemory(bytes: number): void {
    const { maxMemory } = this.#limits;
    const records = Math.max(0, this.#objects - RECORDS.free) * RECORDS.bytesEach;
    const used = this.usage.bytes + records;
    if (used + bytes <= maxMemory) return;
    const share = records > 0 ? `, ${records} of them to keep track of ${this.#objects} objects` : "";
    throw new ServiceError(
      "quota_exceeded",
      `This needs ${bytes} bytes with padding, but ${used} of the ${maxMemory} allowed are in use${share}. ` +
        "Delete something, or raise the limit with --max-memory",
    );
  }

  get #objects(): number {
    return this.usage.images + this.usage.arrays + this.usage.regions;
  }

  #checkCount(kind: Counted): void {
    if (kind !== "images" && kind !== "arrays") checkCount(kind, this.usage[kind], this.#limits[LIMITS[kind]]);
    if (isObject(kind)) checkCount("objects", this.#objects, this.#limits.maxObjects);
  }
}

function isObject(kind: Counted | undefined): boolean {
  return kind === "images" || kind === "arrays" || kind === "regions";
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
