import { HOST_HELPER } from "../cc/libraries.ts";

/** The small C library in `helper/`. Each module that calls it brings its own table of symbols. */
export class HostHelper {
  readonly #bound = new WeakMap<object, unknown>();

  constructor(readonly path: string) {}

  /** The library is never closed: a call may still be running on another thread. */
  bind<const Table extends Deno.ForeignLibraryInterface>(table: Table): Deno.DynamicLibrary<Table>["symbols"] {
    if (!this.#bound.has(table)) this.#bound.set(table, Deno.dlopen(this.path, table).symbols);
    return this.#bound.get(table) as Deno.DynamicLibrary<Table>["symbols"];
  }
}

let loading: Promise<HostHelper> | undefined;

/** Compiles it first if need be. A process has one, as it has one C library. */
export function loadHostHelper(onCompile?: (name: string) => void): Promise<HostHelper> {
  return loading ??= HOST_HELPER.path(onCompile).then((path) => new HostHelper(path));
}
