import { clientGone } from "../../src/base/errors.ts";
import type { Context } from "../../src/store/context.ts";
import type { Service } from "../../src/service.ts";
import type { Transfer } from "../../src/transfer/transfer.ts";
import type { Metrics } from "./metrics.ts";

/** One request, and what it holds until its response has gone. */
export class Exchange {
  readonly #parameters: Readonly<Record<string, string>>;
  readonly #deferred: (() => void)[] = [];
  #context: Context | undefined;
  #transfer: Transfer | undefined;
  #borrowed: Transfer | undefined;
  #gone: AbortController | undefined;
  #interruption: AbortController | undefined;

  constructor(
    readonly service: Service,
    readonly metrics: Metrics,
    readonly request: Request,
    parameters: Readonly<Record<string, string>>,
  ) {
    this.#parameters = parameters;
  }

  parameter(name: "context" | "image" | "array" | "region" | "lock" | "pipeline" | "name"): string {
    return this.#parameters[name] ?? "";
  }

  header(name: string): string | undefined {
    return this.request.headers.get(name) ?? undefined;
  }

  get isRead(): boolean {
    return this.request.method === "GET" || this.request.method === "HEAD";
  }

  /** Aborts when shutdown begins. It outlives the request, so remove what listens to it. */
  get stopping(): AbortSignal {
    return this.service.stopping;
  }

  get lockId(): string | undefined {
    return this.header("vpi-lock") || undefined;
  }

  /** Aborts when the client has left. A sender may do so before its body is read, so a write does not heed it. */
  get signal(): AbortSignal {
    if (!this.#gone) {
      const gone = this.#gone = new AbortController();
      this.#follow(this.request.signal, () => gone.abort(clientGone()));
    }
    return this.#gone.signal;
  }

  /** For waits of any length: aborts when the client has left, shutdown begins, or the response is given up. */
  get interrupted(): AbortSignal {
    if (!this.#interruption) {
      const interruption = this.#interruption = new AbortController();
      for (const cause of [this.signal, this.stopping]) this.#follow(cause, () => interruption.abort(cause.reason));
    }
    return this.#interruption.signal;
  }

  /** Gives the response up. */
  interrupt(): void {
    this.#interruption?.abort(clientGone());
  }

  /** The context in the path. It cannot expire between the first use of this and {@link leaveContext}. */
  get context(): Context {
    return this.#context ?? this.#enter(this.service.contexts.get(this.parameter("context")));
  }

  /** A request counts as activity even if it is refused before it needs its context. */
  touchContext(): void {
    const context = this.service.contexts.find(this.parameter("context"));
    if (context && !this.#context) this.#enter(context);
  }

  leaveContext(): void {
    this.#context?.idle.leave();
  }

  /** The memory for this request's upload or download. */
  get transfer(): Transfer {
    return this.#transfer ??= this.service.transfers.open(this.isRead ? this : undefined);
  }

  /** Keeps the memory of the transfer whose snapshot this request will send. */
  borrow(owner: Transfer): void {
    this.#borrowed = owner.retain();
  }

  /** The transfer that holds what this request sends. */
  get holder(): Transfer {
    return this.#borrowed ?? this.transfer;
  }

  /** Runs `cleanUp` when the response has gone or is given up, the latest first. */
  defer(cleanUp: () => void): void {
    this.#deferred.push(cleanUp);
  }

  /** Doing so twice is harmless. `stillRead` is as for {@link Transfer.release}. */
  release(stillRead = false): void {
    this.#transfer?.release(stillRead);
    this.#borrowed?.release(stillRead);
    this.#transfer = this.#borrowed = undefined;
    while (this.#deferred.length > 0) this.#deferred.pop()!();
  }

  #follow(signal: AbortSignal, onAbort: () => void): void {
    if (signal.aborted) return onAbort();
    signal.addEventListener("abort", onAbort);
    this.defer(() => signal.removeEventListener("abort", onAbort));
  }

  #enter(context: Context): Context {
    context.idle.enter();
    return this.#context = context;
  }
}
