import { type Backend, GLOBAL_CONTEXT } from "../abi/enums.ts";
import { type Binding, type Flags, pointerTo, type Sync } from "./binding.ts";
import type { PrimaryContext } from "./cuda.ts";
import { newStruct, PARAMS } from "../abi/layouts.ts";

/** A `VPIContext`. */
export class ContextHandle implements Disposable {
  /** Null for the global context, which is never pushed or destroyed. */
  readonly #pointer: Deno.PointerValue;
  readonly #cuda: PrimaryContext | undefined;
  #destroyed = false;

  private constructor(readonly binding: Binding, pointer: Deno.PointerValue, cuda?: PrimaryContext) {
    this.#pointer = pointer;
    this.#cuda = cuda;
  }

  static global(binding: Binding): ContextHandle {
    return new ContextHandle(binding, null);
  }

  /** Takes over `cuda`: it is released with the context, or at once if creation fails. */
  static create(binding: Binding, flags: Flags, cuda?: PrimaryContext): ContextHandle {
    try {
      const bits = binding.encodeFlags(flags);
      const pointer = binding.create((out) =>
        cuda
          ? binding.require("vpiContextCreateWrapperCUDA")(bits, cuda.pointer, out)
          : binding.symbols.vpiContextCreate(bits, out)
      );
      return new ContextHandle(binding, pointer, cuda);
    } catch (error) {
      cuda?.release();
      throw error;
    }
  }

  /** Runs `fn` with this context current: see {@link Binding.withContext}. Sections may nest. */
  withContext<T extends Sync>(fn: () => T): T {
    if (this.#destroyed) throw new Error("The context was used after it was destroyed");
    return this.binding.withContext(this.#pointer, fn);
  }

  describe(): { flags: bigint; backends: Backend[] } {
    const { binding } = this;
    const flags = this.#pointer
      ? binding.read64((out) => binding.symbols.vpiContextGetFlags(this.#pointer, out))
      : binding.globalContext.flags;
    return { flags, backends: binding.backendsOf(flags) };
  }

  /** Limits the library's own parallel-for. Null restores its default. */
  setMaxThreads(maxThreads: number | null): void {
    const config = maxThreads === null ? null : newStruct();
    config?.setInt32(PARAMS.VPIParallelForConfig.maxThreads, maxThreads ?? 0, true);
    const handle = this.#pointer ?? this.binding.globalContext.handle ?? pointerTo(GLOBAL_CONTEXT);
    this.binding.check(this.binding.require("vpiContextSetParallelFor")(handle, config));
  }

  [Symbol.dispose](): void {
    if (!this.#pointer || this.#destroyed) return;
    this.#destroyed = true;
    this.binding.symbols.vpiContextDestroy(this.#pointer);
    this.#cuda?.release();
  }
}
