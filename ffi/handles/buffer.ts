import type { Backend, LockMode } from "../abi/enums.ts";
import { type Binding, pointerTo } from "./binding.ts";
import type { ContextHandle } from "./context.ts";

/** One plane of a locked image, or the elements of a locked array. `bytes` is valid only until the unlock. */
export interface MappedPlane {
  readonly bytes: Uint8Array;
  /** From one row or element to the next. */
  readonly pitch: number;
}

export type Mapping = readonly MappedPlane[];

/** What a `VPIImage` and a `VPIArray` have in common. Every method runs in the object's own context. */
export abstract class BufferHandle implements Disposable {
  protected readonly binding: Binding;
  /** Whether the memory is the caller's: this is a wrapper, or a view of one. */
  protected wraps = false;
  readonly #kind: "Image" | "Array";
  #pointer: Deno.PointerValue;
  #locks = 0;
  #accelerated: boolean | undefined;
  readonly #views: { address: bigint; bytes: Uint8Array }[] = [];

  protected constructor(readonly context: ContextHandle, kind: "Image" | "Array", pointer: Deno.PointerObject) {
    this.binding = context.binding;
    this.#kind = kind;
    this.#pointer = pointer;
  }

  /** For other modules of `ffi/`. */
  get pointer(): Deno.PointerObject {
    if (!this.#pointer) throw new Error(`A VPI${this.#kind} was used after it was destroyed`);
    return this.#pointer;
  }

  /** Reads the data struct that a lock has just filled. */
  protected abstract map(struct: DataView): Mapping;

  protected readFlags(): { flags: bigint; backends: Backend[] } {
    const flags = this.binding.read64((out) => this.binding.symbols[`vpi${this.#kind}GetFlags`](this.pointer, out));
    return { flags, backends: this.binding.backendsOf(flags) };
  }

  lock(mode: LockMode): Mapping {
    return this.context.withContext(() => {
      this.binding.lock(this.#kind, this.pointer, mode, this.binding.out);
      this.#locks++;
      return this.map(this.binding.out);
    });
  }

  unlock(): void {
    this.context.withContext(() => this.binding.check(this.binding.symbols[`vpi${this.#kind}Unlock`](this.pointer)));
    this.#locks--;
  }

  /** Whether even a lock may show a copy of a wrapper's memory, which only {@link invalidate} brings up to date. */
  get copiesWrapped(): boolean {
    return this.binding.symbols[`vpi${this.#kind}Invalidate`] !== null;
  }

  /**
   * Tells VPI that a wrapper's memory may have been changed from outside, so that no accelerator works on an old copy.
   * VPI 1 has a call for that. Later versions learn it only from a lock for writing. While a lock is held, it does
   * nothing: call it before taking one.
   */
  invalidate(): void {
    if (this.#locks > 0) return;
    const invalidate = this.binding.symbols[`vpi${this.#kind}Invalidate`];
    this.context.withContext(() => {
      if (invalidate) return this.binding.check(invalidate(this.pointer));
      this.#accelerated ??= this.readFlags().backends.some((backend) => backend !== "CPU");
      if (this.#accelerated) this.#touch("READ_WRITE");
    });
  }

  /**
   * Call this on each output after a sync, before any {@link invalidate}. An accelerator may have written to a copy of
   * wrapped memory, and only a lock brings that home. It does nothing for memory that VPI owns.
   */
  writeBack(): void {
    if (this.wraps) this.#touch("READ");
  }

  #touch(mode: LockMode): void {
    this.lock(mode);
    this.unlock();
  }

  /** Views are kept between locks: V8 counts each new one as that much allocation, and collects garbage for it. */
  protected view(index: number, address: bigint, length: number): Uint8Array {
    const kept = this.#views[index];
    if (kept?.address === address && kept.bytes.length === length) return kept.bytes;
    const bytes = new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointerTo(address), length));
    this.#views[index] = { address, bytes };
    return bytes;
  }

  /** Destroys it on another thread. It counts as destroyed at once, but its context must outlive the promise. */
  async disposeInBackground(): Promise<void> {
    const pointer = this.#pointer;
    this.#pointer = null;
    if (pointer) await this.binding.background[`vpi${this.#kind}Destroy`](pointer);
  }

  [Symbol.dispose](): void {
    if (!this.#pointer) return;
    this.context.withContext(() => this.binding.symbols[`vpi${this.#kind}Destroy`](this.pointer));
    this.#pointer = null;
  }
}
