import type { Backend } from "../../ffi/abi/enums.ts";
import type { ContextHandle } from "../../ffi/handles/context.ts";
import { type BackendRequest, chooseBackends } from "./backends.ts";
import { Collection } from "./collection.ts";
import { Context, type Platform } from "./context.ts";
import { ServiceError, shuttingDown } from "../base/errors.ts";
import { checkCount } from "./quota.ts";

export interface ContextChange {
  readonly maxThreads?: number | null | undefined;
  readonly ttlSeconds?: number | null | undefined;
}

export interface ContextRequest extends BackendRequest, ContextChange {
  readonly cudaDevice?: number | null | undefined;
}

/** The contexts of one service, from their creation to their end. */
export class ContextRegistry extends Collection<Context> {
  readonly global: Context;
  readonly #platform: Platform;
  readonly #ending = new Set<Promise<void>>();

  constructor(platform: Platform) {
    super("context");
    this.#platform = platform;
    this.global = this.add(this.#adopt("global", platform.library.globalContext(), null));
  }

  /** How many were created by clients. */
  get created(): number {
    return this.size - 1;
  }

  create(wantedId: string | undefined, request: ContextRequest): Context {
    const { maxThreads = null, cudaDevice = null, ttlSeconds = null, requireBackends } = request;
    this.global.ended.throwIfAborted();
    const id = this.freeId(wantedId);
    const backends = this.#backendsFor(request) ?? [];
    checkCount("contexts", this.created, this.#platform.limits.maxContexts);

    using undo = new DisposableStack();
    const handle = undo.use(
      this.#platform.library.createContext({ backends, requireBackends }, cudaDevice ?? undefined),
    );
    const context = this.#adopt(id, handle, cudaDevice);
    context.setMaxThreads(maxThreads);
    context.idle.seconds = ttlSeconds;
    undo.move();
    this.#platform.log("info", "context_created", { context: id });
    return this.add(context);
  }

  /** Creates the context, or finds that it already is as requested. */
  ensure(id: string, request: ContextRequest): { context: Context; created: boolean } {
    const context = this.find(id);
    if (!context) return { context: this.create(id, request), created: true };

    const actual = context.describe();
    const differing = (["maxThreads", "cudaDevice", "ttlSeconds"] as const)
      .filter((name) => (request[name] ?? null) !== actual[name]);
    const sameBackends = `${this.#backendsFor(request) ?? this.global.backends}` === `${actual.backends}`;
    if (sameBackends && differing.length === 0) return { context, created: false };
    const name = differing[0] ?? "backends";
    throw new ServiceError(
      "id_taken",
      `${context.title} already exists, with "${name}" ${JSON.stringify(actual[name])}. ` +
        "Change it with PATCH, or delete it first",
    );
  }

  async update(context: Context, { maxThreads, ttlSeconds }: ContextChange): Promise<void> {
    if (context === this.global && typeof ttlSeconds === "number") {
      throw new ServiceError("global_context", 'The context "global" cannot expire. Create one of your own');
    }
    const change = () => {
      if (maxThreads !== undefined) context.setMaxThreads(maxThreads);
      if (ttlSeconds !== undefined) context.idle.seconds = ttlSeconds;
    };
    // Either way it is one step, on a context that still exists.
    await (maxThreads === undefined ? context.ordered(() => [], change) : context.whenIdle(change));
  }

  async delete(context: Context): Promise<void> {
    if (context === this.global) {
      throw new ServiceError("global_context", 'The context "global" always exists. Delete its objects instead');
    }
    await context.whenIdle(() => this.#destroy(context, "deleted"));
  }

  async close(): Promise<void> {
    // One that is deleted while this waits for it refuses, which is no failure.
    await Promise.allSettled(this.list().map((context) => context.whenIdle(() => this.#destroy(context, "shutdown"))));
    await Promise.allSettled(this.#ending);
  }

  #backendsFor(request: BackendRequest): Backend[] | undefined {
    return chooseBackends(request, this.global.backends, "The loaded library");
  }

  #adopt(id: string, handle: ContextHandle, cudaDevice: number | null): Context {
    return new Context(this.#platform, { id, handle, cudaDevice, onIdle: (context) => this.#expire(context) });
  }

  /** Work that no request waits for may be running, and a request may come or delete the context meanwhile. */
  async #expire(context: Context): Promise<void> {
    try {
      await context.whenIdle(() => context.idle.checkDue() ? this.#destroy(context, "expired") : undefined);
    } catch (error) {
      if (error !== context.ended.reason) throw error;
    }
  }

  async #destroy(context: Context, reason: "deleted" | "expired" | "shutdown"): Promise<void> {
    if (context !== this.global) {
      this.remove(context);
      this.#platform.log("info", "context_destroyed", { context: context.id, reason });
    }
    const destroyed = context.destroy(reason === "shutdown" ? shuttingDown() : undefined);
    this.#ending.add(destroyed);
    await destroyed.finally(() => this.#ending.delete(destroyed));
  }
}
