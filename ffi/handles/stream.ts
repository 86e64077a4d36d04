import type { Binding } from "./binding.ts";
import type { ContextHandle } from "./context.ts";

/** A `VPIStream`. */
export class StreamHandle implements Disposable {
  readonly binding: Binding;
  readonly #pointer: Deno.PointerObject;
  #queued = false;

  /** The stream has every backend of its context. */
  constructor(readonly context: ContextHandle) {
    const { binding } = context;
    this.binding = binding;
    this.#pointer = context.withContext(() => binding.create((out) => binding.require("vpiStreamCreate")(0n, out)));
  }

  /** Queues one algorithm. `call` is a `vpiSubmit` function with all but its first argument bound. */
  submit(call: (stream: Deno.PointerObject) => number): void {
    this.#queued = true;
    this.context.withContext(() => this.binding.check(call(this.#pointer)));
  }

  /** Waits for the queued work on another thread. VPI's message for a failure stays there, so only its status shows. */
  async sync(): Promise<void> {
    if (!this.#queued) return;
    this.#queued = false;
    this.binding.check(await this.binding.require("vpiStreamSync")(this.#pointer));
  }

  [Symbol.dispose](): void {
    this.context.withContext(() => this.binding.require("vpiStreamDestroy")(this.#pointer));
  }
}
