import { LoadError, messageOf, VpiError } from "../errors.ts";
import type { Binding } from "../handles/binding.ts";

/**
 * Asks for the context that is current before any is pushed, and for its flags. VPI 1 names none, and no version
 * promises to describe it. A new context without flags then speaks for it, since both have every backend there is.
 */
export function findGlobalContext(binding: Binding): Binding["globalContext"] {
  const { symbols } = binding;
  const flagsOf = (context: Deno.PointerObject) => binding.read64((out) => symbols.vpiContextGetFlags(context, out));
  try {
    const handle = Deno.UnsafePointer.create(binding.read64(symbols.vpiContextGetCurrent));
    if (handle) return { handle, flags: flagsOf(handle) };
  } catch (error) {
    if (!(error instanceof VpiError)) throw error;
  }
  try {
    using cleanup = new DisposableStack();
    const standIn = binding.create((out) => symbols.vpiContextCreate(0n, out));
    return { handle: null, flags: flagsOf(cleanup.adopt(standIn, symbols.vpiContextDestroy)) };
  } catch (cause) {
    throw new LoadError(
      `VPI ${binding.version} does not say which backends it has (${messageOf(cause)}). Check that this user may ` +
        "use the device (on a Jetson, the groups video and render), or use --library embedded",
      { cause },
    );
  }
}
