/** What the files of several algorithms share. */
import { status } from "../abi/symbols.ts";
import type { ArrayHandle } from "../handles/array.ts";
import type { ImageHandle } from "../handles/image.ts";

export interface ImageToImage {
  readonly input: ImageHandle;
  readonly output: ImageHandle;
}

export interface ImageToArray {
  readonly input: ImageHandle;
  readonly output: ArrayHandle;
}

/** A `vpiSubmit` function, by its parameters after the stream and the backend. */
export function submits<const P extends readonly Deno.NativeType[]>(...parameters: P) {
  return status(/* VPIStream stream */ "pointer", /* uint64_t backend */ "u64", ...parameters);
}
