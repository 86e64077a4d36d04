import { type Backend, BACKENDS, HOST_BUFFER, LOCK_MODES, type LockMode } from "../abi/enums.ts";
import { MAX_STATUS_MESSAGE_LENGTH } from "../abi/enums.ts";
import { VpiError } from "../errors.ts";
import { type ImageLayout, newStruct } from "../abi/layouts.ts";
import type { FlagName, Profile } from "../abi/profiles/profile.ts";
import {
  BACKGROUND_SYMBOLS,
  optional,
  type OptionalSymbol,
  returns,
  type SymbolName,
  SYMBOLS,
  type Symbols,
} from "../abi/symbols.ts";

/** Any value but a promise. */
export type Sync = void | null | undefined | boolean | number | bigint | string | (object & { then?: never });

export type Flags = { readonly backends: readonly Backend[] } & { readonly [Name in FlagName]?: boolean };

/** One opened library and the calling conventions that all handles share. It stays inside `ffi/`. */
export class Binding {
  readonly symbols: Symbols;
  readonly background: Deno.DynamicLibrary<typeof BACKGROUND_SYMBOLS>["symbols"];
  /** The first candidate until the probe has chosen. */
  imageLayout: ImageLayout;
  /** What the loader has learnt of the global context. */
  globalContext: { readonly handle: Deno.PointerValue; readonly flags: bigint } = { handle: null, flags: 0n };
  /** Room for output parameters. One is enough, since a call and the reading of its result are never apart. */
  readonly out = newStruct();
  readonly secondOut = newStruct();
  #pushed: Deno.PointerValue = null;

  /**
   * The library is never closed: its threads and thread-local destructors may outlive any one user of it.
   *
   * @param runsAllOnCpu Whether algorithms that VPI has only on accelerators run on the CPU, as in the embedded library.
   */
  constructor(
    readonly path: string,
    readonly version: string,
    readonly profile: Profile,
    readonly runsAllOnCpu: boolean,
  ) {
    const table = Object.entries(SYMBOLS).map(([name, definition]) => [
      name,
      { ...definition, name: firstExported(path, profile.renamed[name as SymbolName] ?? [name]) },
    ]);
    const { symbols } = Deno.dlopen(path, Object.fromEntries(table) as typeof SYMBOLS);
    this.symbols = { ...symbols, ...Object.fromEntries(profile.withheld.map((name) => [name, null])) };
    this.background = Deno.dlopen(path, BACKGROUND_SYMBOLS).symbols;
    this.imageLayout = profile.imageLayouts[0]!;
  }

  /** Turns a status into an error that carries VPI's message. Call it straight after the call that it checks. */
  check(status: number): void {
    if (status === 0) return;
    const buffer = new Uint8Array(MAX_STATUS_MESSAGE_LENGTH + 1);
    // Another status here means a message about some earlier call, or about none made on this thread.
    const current = this.symbols.vpiGetLastStatusMessage(buffer, MAX_STATUS_MESSAGE_LENGTH) === status;
    const message = current ? new TextDecoder().decode(buffer.subarray(0, buffer.indexOf(0))) : "";
    const text = this.symbols.vpiStatusGetName(status);
    const name = text ? Deno.UnsafePointerView.getCString(text) : `VPI status ${status}`;
    throw new VpiError(name, message || `VPI reported ${name}`);
  }

  /** The error for something that this release lacks. */
  lacks(what: string): VpiError {
    return new VpiError(
      "VPI_ERROR_NOT_IMPLEMENTED",
      `${what} is not available with VPI ${this.version}. GET /v1/system lists the features that are`,
    );
  }

  require<Name extends OptionalSymbol>(name: Name): NonNullable<Symbols[Name]> {
    const symbol = this.symbols[name];
    if (!symbol) throw this.lacks(name);
    return symbol;
  }

  /**
   * Runs `fn` with `context` current; null is the global context, which an empty stack already means.
   *
   * VPI's current context and last error belong to the thread, so an `await` between push and pop would let another
   * request run in this one's context. Hence the type of `fn`.
   */
  withContext<T extends Sync>(context: Deno.PointerValue, fn: () => T): T {
    if (context === this.#pushed) return fn();
    if (this.#pushed) throw new Error("A section that runs in one context cannot enter another");
    this.check(this.symbols.vpiContextPush(context));
    this.#pushed = context;
    try {
      return fn();
    } finally {
      this.#pushed = null;
      this.check(this.symbols.vpiContextPop(this.out));
    }
  }

  /** Calls a function whose last parameter receives a new handle. */
  create(call: (out: DataView<ArrayBuffer>) => number): Deno.PointerObject {
    return pointerTo(this.read64(call));
  }

  read32(call: (out: DataView<ArrayBuffer>) => number): number {
    this.check(call(this.out));
    return this.out.getInt32(0, true);
  }

  /** Also right for the flags of VPI 1, which fill only the low half. */
  read64(call: (out: DataView<ArrayBuffer>) => number): bigint {
    this.out.setBigUint64(0, 0n, true);
    this.check(call(this.out));
    return this.out.getBigUint64(0, true);
  }

  /** Locks an object for host access and leaves its data struct in `struct`. */
  lock(kind: "Image" | "Array", handle: Deno.PointerObject, mode: LockMode, struct: DataView<ArrayBuffer>): void {
    const untagged = this.symbols[`vpi${kind}Lock`];
    this.check(
      untagged
        ? untagged(handle, LOCK_MODES[mode], struct)
        : this.require(`vpi${kind}LockData`)(handle, LOCK_MODES[mode], HOST_BUFFER, struct),
    );
  }

  encodeFlags(flags: Flags): bigint {
    let bits = 0n;
    for (const backend of flags.backends) {
      if (this.profile.backends.includes(backend)) bits |= BigInt(BACKENDS[backend]);
    }
    // The service checks required backends itself, so a version without this flag loses nothing.
    if (flags.requireBackends) bits |= this.profile.flags.requireBackends ?? 0n;
    for (const name of ["exclusiveStreamAccess", "restrictMemUsage"] as const) {
      if (!flags[name]) continue;
      const bit = this.profile.flags[name];
      if (bit === undefined) throw this.lacks(name);
      bits |= bit;
    }
    return bits;
  }

  backendsOf(flags: bigint): Backend[] {
    const low = Number(flags & 0xffffn);
    return this.profile.backends.filter((backend) => low & BACKENDS[backend]);
  }
}

/** If the library has none of the names, the last stands in its error. */
function firstExported(path: string, names: readonly string[]): string | undefined {
  const exports = (name: string) => Deno.dlopen(path, { it: { name, ...optional(returns("void")) } }).symbols.it;
  return names.slice(0, -1).find(exports) ?? names.at(-1);
}

export function pointerTo(address: bigint): Deno.PointerObject {
  const pointer = Deno.UnsafePointer.create(address);
  if (!pointer) throw new Error("The library returned a null pointer where it reported success");
  return pointer;
}
