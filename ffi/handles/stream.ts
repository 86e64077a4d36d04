import { type Backend, BACKENDS } from "../abi/enums.ts";
import type { Binding } from "./binding.ts";
import type { ContextHandle } from "./context.ts";

/** A `VPIStream`, with what its queued work still needs. */
export class StreamHandle implements Disposable {
  readonly binding: Binding;
  readonly #pointer: Deno.PointerObject;
  readonly #payloads: Deno.PointerObject[] = [];

  /** The stream has every backend of its context. */
  constructor(readonly context: ContextHandle) {
    const { binding } = context;
    this.binding = binding;
    this.#pointer = context.withContext(() => binding.create((out) => binding.require("vpiStreamCreate")(0n, out)));
  }

  /** Queues one algorithm. `call` is a `vpiSubmit` function with all but its first two arguments bound. */
  submit(backend: Backend, call: (stream: Deno.PointerObject, backend: bigint) => number): void {
    this.context.withContext(() => this.binding.check(call(this.#pointer, BigInt(BACKENDS[backend]))));
  }

  /** Creates a `VPIPayload` that lives until the next {@link sync} has finished. */
  createPayload(create: (out: DataView<ArrayBuffer>) => number): Deno.PointerObject {
    const payload = this.binding.create(create);
    this.#payloads.push(payload);
    return payload;
  }

  /** Waits for the queued work on another thread. VPI's message for a failure stays there, so only its status shows. */
  async sync(): Promise<void> {
    const status = await this.binding.require("vpiStreamSync")(this.#pointer);
    this.context.withContext(() => {
      for (const payload of this.#payloads.splice(0)) this.binding.require("vpiPayloadDestroy")(payload);
      this.binding.check(status);
    });
  }

  [Symbol.dispose](): void {
    this.context.withContext(() => this.binding.require("vpiStreamDestroy")(this.#pointer));
  }
}
