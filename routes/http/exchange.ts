import type { Context } from "../../src/store/context.ts";
import type { Service } from "../../src/service.ts";
import type { Transfer } from "../../src/transfer/transfer.ts";
import type { Metrics } from "./metrics.ts";

/** One request, and what it holds until its response has gone. */
export class Exchange {
  /** Called once, when the response has gone or is given up. */
  onRelease: (() => void) | undefined;
  readonly #parameters: Readonly<Record<string, string>>;
  #context: Context | undefined;
  #transfer: Transfer | undefined;
  #borrowed: Transfer | undefined;

  constructor(
    readonly service: Service,
    readonly metrics: Metrics,
    readonly request: Request,
    parameters: Readonly<Record<string, string>>,
  ) {
    this.#parameters = parameters;
  }

  parameter(name: "context" | "image" | "array" | "region" | "lock" | "name"): string {
    return this.#parameters[name] ?? "";
  }

  header(name: string): string | undefined {
    return this.request.headers.get(name) ?? undefined;
  }

  get lockId(): string | undefined {
    return this.header("vpi-lock") || undefined;
  }

  /** The context in the path. It cannot expire between the first use of this and {@link leaveContext}. */
  get context(): Context {
    return this.#context ?? this.#enter(this.service.contexts.get(this.parameter("context")));
  }

  /** A request counts as activity even if it is refused before it needs its context. */
  touchContext(): void {
    const context = this.service.contexts.find(this.parameter("context"));
    if (context) this.#enter(context);
  }

  leaveContext(): void {
    this.#context?.idle.leave();
  }

  /** The memory for this request's upload or download. */
  get transfer(): Transfer {
    return this.#transfer ??= this.service.transfers.open();
  }

  /** Keeps the memory of the transfer whose snapshot this request will send. */
  borrow(owner: Transfer): void {
    this.#borrowed = owner.retain();
  }

  /** The transfer that holds what this request sends. */
  get holder(): Transfer {
    return this.#borrowed ?? this.transfer;
  }

  /** Doing so twice is harmless. `stillRead` is as for {@link Transfer.release}. */
  release(stillRead = false): void {
    this.#transfer?.release(stillRead);
    this.#borrowed?.release(stillRead);
    this.onRelease?.();
    this.#transfer = this.#borrowed = this.onRelease = undefined;
  }

  #enter(context: Context): Context {
    context.idle.enter();
    return this.#context = context;
  }
}
