import manifest from "../deno.json" with { type: "json" };
import { Libc, SPARE_DESCRIPTORS } from "../ffi/host/libc.ts";
import type { Library } from "../ffi/handles/library.ts";
import { SharedFolder } from "../ffi/host/shared_folder.ts";
import { ContextRegistry } from "./store/context_registry.ts";
import { Clock } from "./base/clock.ts";
import { newCounters } from "./base/counters.ts";
import { shuttingDown, StartError } from "./base/errors.ts";
import { availableMemory, DEFAULT_LIMITS, type Limits } from "./base/limits.ts";
import type { Log } from "./base/log.ts";
import { Pacer } from "./base/pacer.ts";
import { OPERATIONS } from "./operations/mod.ts";
import { Quota } from "./store/quota.ts";
import { Snapshots } from "./store/snapshots.ts";
import { TransferBudget } from "./transfer/budget.ts";
import { Video } from "./video/mod.ts";

export const VERSION: string = manifest.version;

export interface ServiceOptions {
  readonly library: Library;
  readonly limits?: Partial<Limits>;
  /** Where the folder of shared-memory regions is made. */
  readonly shmDir?: string;
  /** The group, by name or number, that may open regions. */
  readonly shmGroup?: string | undefined;
  readonly log?: Log;
}

/** One service and all its state. It knows nothing of HTTP. */
export class Service implements AsyncDisposable {
  readonly library: Library;
  readonly limits: Limits;
  readonly contexts: ContextRegistry;
  readonly transfers: TransferBudget;
  readonly video: Video;
  readonly snapshots = new Snapshots();
  readonly log: Log;
  readonly clock: Clock;
  readonly pacer = new Pacer();
  readonly counters = newCounters();
  readonly #stopping = new AbortController();
  readonly #libc = new Libc();
  readonly #quota: Quota;
  readonly #folder: SharedFolder;

  constructor({ library, limits, shmDir = "/dev/shm", shmGroup, log = () => {} }: ServiceOptions) {
    const gid = shmGroup === undefined ? undefined : this.#libc.groupId(shmGroup);
    if (shmGroup !== undefined && gid === undefined) {
      throw new StartError(`--shm-group: there is no group "${shmGroup}"`);
    }
    this.#libc.limitHeaps();
    this.library = library;
    this.log = log;
    this.clock = new Clock(log);
    this.limits = { maxMemory: Math.floor(availableMemory(this.#libc) / 2), ...DEFAULT_LIMITS, ...limits };
    this.transfers = new TransferBudget(this.limits, () => this.#libc.trimHeap());
    this.video = new Video(this.transfers, this.stopping);
    this.#quota = new Quota(this.limits);
    this.#folder = new SharedFolder(this.#libc, library.helper, shmDir, gid);
    const shared = { library, log, limits: this.limits, clock: this.clock, pacer: this.pacer, counters: this.counters };
    this.contexts = new ContextRegistry({ ...shared, quota: this.#quota, folder: this.#folder });
    for (const path of this.#folder.sweep()) log("info", "stale_regions_removed", { path });
    // A first start leaves behind the memory with which Deno compiled the TypeScript.
    this.#libc.trimHeap();
  }

  get usage() {
    return { contexts: this.contexts.created, ...this.#quota.usage };
  }

  /** Aborts before running requests are waited for, so that those without an end of their own can end. */
  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  beginStopping(): void {
    this.#stopping.abort(shuttingDown());
  }

  /** Keeps descriptors from connections, for when those have taken all others. Throws unless as many again are free. */
  reserveDescriptors(): Disposable {
    using _headroom = this.#libc.reserveDescriptors(SPARE_DESCRIPTORS);
    return this.#libc.reserveDescriptors(SPARE_DESCRIPTORS);
  }

  describe() {
    const operations = OPERATIONS.filter((operation) => this.library.offers(operation.algorithm));
    return {
      version: VERSION,
      library: this.library.info,
      backends: this.contexts.global.backends,
      features: [...this.library.features, ...operations.map(({ name }) => name)],
      limits: this.limits,
      usage: this.usage,
      transfers: this.transfers.describe(),
    };
  }

  /** For a process that must exit while an operation still runs: the files would outlive it. */
  removeRegionFiles(): void {
    this.#folder[Symbol.dispose]();
  }

  /** Waits for running operations, then destroys everything. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.beginStopping();
    this.transfers.close();
    await this.contexts.close();
    this.removeRegionFiles();
  }
}
