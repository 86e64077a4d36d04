/** Memory for the small structs of native calls. Each ArrayBuffer of its own would cost more than the call. */

const SLAB_BYTES = 8192;

let slab = new ArrayBuffer(0), used = 0;
const starts = new WeakMap<ArrayBufferLike, bigint>();

/** Zeros, aligned for any field, that stay put while the view lives. For at most a few hundred bytes. */
export function scratch(bytes: number): DataView<ArrayBuffer> {
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const view = new DataView(slab, used, bytes);
  used += Math.ceil(bytes / 8) * 8;
  return view;
}

export function setInts(struct: DataView, at: number, ...values: number[]): void {
  for (let index = 0; index < values.length; index++) struct.setInt32(at + 4 * index, values[index]!, true);
}

/** The address keeps nothing alive. Asking for the buffer moves a small array off V8's heap, so that it stays put. */
export function setAddress(struct: DataView, at: number, { buffer, byteOffset }: Uint8Array): void {
  let start = starts.get(buffer);
  if (start === undefined) {
    starts.set(buffer, start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer as ArrayBuffer)));
  }
  struct.setBigUint64(at, start + BigInt(byteOffset), true);
}
