import { ARRAY_TYPES, type ArrayTypeName, bytesOf } from "../abi/elements.ts";
import { namesOf } from "../abi/enums.ts";
import { type Binding, type Flags } from "./binding.ts";
import { BufferHandle, type Mapping } from "./buffer.ts";
import type { ContextHandle } from "./context.ts";
import { readArrayData, writeArrayData } from "../abi/layouts.ts";
import type { SharedFile } from "../host/shared_file.ts";

export interface ArrayShape {
  readonly type: ArrayTypeName;
  readonly capacity: number;
}

/** Where a wrapper's elements lie in a shared file. The caller has checked that they fit. */
export interface ArrayPlacement {
  readonly file: SharedFile;
  readonly offset: number;
  readonly strideBytes: number;
  readonly size: number;
}

/** The size of one element, or undefined if this release lacks the type or gives it another layout than ours. */
export function elementBytes(binding: Binding, type: ArrayTypeName): number | undefined {
  const { value, element } = ARRAY_TYPES[type];
  if (value > binding.profile.lastArrayType) return undefined;
  const bytes = binding.symbols.vpiArrayTypeGetSize?.(value) ?? bytesOf(element);
  return bytes === bytesOf(element) ? bytes : undefined;
}

/** A `VPIArray`. */
export class ArrayHandle extends BufferHandle {
  /** A wrapper's `sizePointer` points here. VPI may keep that address, which by itself keeps nothing alive. */
  #wrappedSize: Int32Array<ArrayBuffer> | undefined;
  /** The `sizePointer` of the lock that is held, if one is. */
  #lockedSize: Int32Array | undefined;

  private constructor(context: ContextHandle, create: (out: DataView<ArrayBuffer>) => number) {
    super(context, "Array", context.withContext(() => context.binding.create(create)));
  }

  static create(context: ContextHandle, { type, capacity }: ArrayShape, flags: Flags): ArrayHandle {
    const { binding } = context;
    const bits = binding.encodeFlags(flags);
    return new ArrayHandle(
      context,
      (out) => binding.symbols.vpiArrayCreate(capacity, ARRAY_TYPES[type].value, bits, out),
    );
  }

  static wrap(context: ContextHandle, shape: ArrayShape, placement: ArrayPlacement, flags: Flags): ArrayHandle {
    const { binding } = context;
    const { data, size } = arrayData(binding, shape, placement);
    const bits = binding.encodeFlags(flags);
    const handle = new ArrayHandle(context, (out) => binding.require("vpiArrayCreateWrapper")(data, bits, out));
    handle.wraps = true;
    handle.#wrappedSize = size;
    return handle;
  }

  setWrapper(shape: ArrayShape, placement: ArrayPlacement): void {
    const setWrapper = this.binding.require("vpiArraySetWrapper");
    // The same cell again, in case VPI keeps the first address that it was given.
    const size = this.#wrappedSize!;
    const before = size[0]!;
    const { data } = arrayData(this.binding, shape, placement, size);
    try {
      this.context.withContext(() => this.binding.check(setWrapper(this.pointer, data)));
    } catch (error) {
      size[0] = before;
      throw error;
    }
    this.size = placement.size;
  }

  get size(): number {
    return this.#lockedSize?.[0] ??
      this.context.withContext(() =>
        this.binding.read32((out) => this.binding.symbols.vpiArrayGetSize(this.pointer, out))
      );
  }

  set size(size: number) {
    if (this.#lockedSize) this.#lockedSize[0] = size;
    else this.context.withContext(() => this.binding.check(this.binding.symbols.vpiArraySetSize(this.pointer, size)));
  }

  /** What VPI's getters say now, but for the size: a stream may be writing that. */
  describe() {
    return this.context.withContext(() => {
      const { binding, binding: { symbols } } = this;
      const value = binding.read32((out) => symbols.vpiArrayGetType(this.pointer, out));
      return {
        type: namesOf(ARRAY_TYPES).find((name) => ARRAY_TYPES[name].value === value)!,
        capacity: binding.read32((out) => symbols.vpiArrayGetCapacity(this.pointer, out)),
        strideBytes: binding.read32((out) => symbols.vpiArrayGetStrideBytes(this.pointer, out)),
        ...this.readFlags(),
      };
    });
  }

  protected map(struct: DataView): Mapping {
    const { address, capacity, strideBytes, sizePointer } = readArrayData(this.binding.profile.arrayLayout, struct);
    const bytes = this.view(0, address, capacity * strideBytes);
    this.#lockedSize = new Int32Array(this.view(1, sizePointer, 4).buffer);
    return [{ bytes, pitch: strideBytes }];
  }

  override unlock(): void {
    this.#lockedSize = undefined;
    super.unlock();
  }
}

function arrayData(
  binding: Binding,
  { type, capacity }: ArrayShape,
  placement: ArrayPlacement,
  // An explicit ArrayBuffer: V8 keeps a small typed array's bytes on its heap, where they move.
  size = new Int32Array(new ArrayBuffer(4)),
) {
  size[0] = placement.size;
  const data = writeArrayData(binding.profile.arrayLayout, {
    type: ARRAY_TYPES[type].value,
    sizePointer: Deno.UnsafePointer.value(Deno.UnsafePointer.of(size)),
    capacity,
    strideBytes: placement.strideBytes,
    address: placement.file.addressAt(placement.offset),
  });
  return { data, size };
}
