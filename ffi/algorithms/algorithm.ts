/** An algorithm of VPI: its symbols, structs, enums, versions and call, declared in one file. */
import { VpiError } from "../errors.ts";
import type { Binding } from "../handles/binding.ts";
import { Job, type Site } from "./job.ts";
import { isAmong, type Releases } from "./versions.ts";

type Table = Record<string, Deno.ForeignFunction>;
type Functions<Symbols extends Table> = Deno.DynamicLibrary<Symbols>["symbols"];

/** What tests compare with the recorded facts. */
export interface Interface<Symbols extends Table = Table> {
  /** All are needed: a library that lacks one does not offer the algorithm. */
  readonly symbols: Symbols;
  /** The offsets of the fields that are used, by the struct's C name. */
  readonly structs?: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** Enums and flags, by the pattern of their C names without `VPI_`, such as `FLIP_*`. */
  readonly enums?: Readonly<Record<string, Readonly<Record<string, number | bigint>>>>;
  /** Where the facts establish all of the above. On any other release a guess could corrupt memory. */
  readonly versions: readonly Releases[];
}

interface Declaration<Symbols extends Table, Handles, Params> extends Interface<Symbols> {
  /** Checks at run time, once, what the facts leave open. A `VpiError` counts as a no. */
  confirm?(vpi: Functions<Symbols>, binding: Binding): boolean;
  call(job: Job<Functions<Symbols>>, handles: Handles, params: Params): void | Promise<void>;
}

export interface Algorithm<Handles, Params> {
  /** More than one if releases differ. */
  readonly forms: readonly Interface[];
  available(binding: Binding): boolean;
  /** Queues the work. The caller has checked that it is available, and waits for the stream. */
  readonly call: (site: Site, handles: Handles, params: Params) => void | Promise<void>;
}

export function algorithm<const Symbols extends Table, Handles, Params = undefined>(
  declaration: Declaration<Symbols, Handles, Params>,
): Algorithm<Handles, Params> {
  const bound = new WeakMap<Binding, Functions<Symbols> | undefined>();
  const functionsOf = (binding: Binding) => {
    if (!bound.has(binding)) bound.set(binding, bind(declaration, binding));
    return bound.get(binding);
  };
  return {
    forms: [declaration],
    available: (binding) => functionsOf(binding) !== undefined,
    call: (site, handles, params) =>
      declaration.call(new Job(functionsOf(site.stream.binding)!, site), handles, params),
  };
}

/** An algorithm whose interface differs between releases. The first form that is available is used. */
export function oneOf<Handles, Params>(...forms: Algorithm<Handles, Params>[]): Algorithm<Handles, Params> {
  const formFor = (binding: Binding) => forms.find((form) => form.available(binding));
  return {
    forms: forms.flatMap((form) => form.forms),
    available: (binding) => formFor(binding) !== undefined,
    call: (site, handles, params) => formFor(site.stream.binding)!.call(site, handles, params),
  };
}

const STREAM_SYMBOLS = ["vpiStreamCreate", "vpiStreamSync", "vpiStreamDestroy"] as const;

function bind<Symbols extends Table>(
  { symbols, versions, confirm }: Pick<Declaration<Symbols, never, never>, "symbols" | "versions" | "confirm">,
  binding: Binding,
): Functions<Symbols> | undefined {
  if (!isAmong(binding.version, versions) || !STREAM_SYMBOLS.every((name) => binding.symbols[name])) return;
  const table = Object.entries(symbols).map(([name, definition]) => [name, { ...definition, optional: true }]);
  const vpi = Deno.dlopen(binding.path, Object.fromEntries(table) as Symbols).symbols;
  if (Object.values(vpi).includes(null)) return;
  try {
    return confirm?.(vpi, binding) === false ? undefined : vpi;
  } catch (error) {
    if (!(error instanceof VpiError)) throw error;
  }
}
