/** Compares C declarations with recorded facts, by having the compiler check generated assertions. */
import { COMPILE_FLAGS, runCompiler } from "../../ffi/cc/compiler.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { temporaryFolder } from "../support/folder.ts";
import { LIBRARIES_FOLDER } from "../support/libraries.ts";
import type { Layout, Signature } from "./facts.ts";

/** Rejects, naming each one, if any of the constant expressions is false after including the headers. */
export async function assertInC(headers: string | string[], conditions: string[], flags: string[] = []): Promise<void> {
  using folder = temporaryFolder();
  const source = `${folder.path}/assertions.c`;
  const includes = [headers].flat().map((header) => `#include "${header}"`);
  const checks = conditions.map((condition) => `_Static_assert(${condition}, "${condition}");`);
  await Deno.writeTextFile(source, ["#include <stddef.h>", ...includes, ...checks, ""].join("\n"));
  const paths = [`-I${EMBEDDED.folder}`, `-I${LIBRARIES_FOLDER}`];
  await runCompiler([...COMPILE_FLAGS, ...flags, ...paths, "-fsyntax-only", source]);
}

/** The conditions under which the C type has the layout. */
export function hasLayout(type: string, { size, align, fields }: Layout): string[] {
  return [
    `sizeof(${type}) == ${size}`,
    `_Alignof(${type}) == ${align}`,
    ...fields.flatMap(([name, , offset, size]) => [
      `offsetof(${type}, ${name}) == ${offset}`,
      `sizeof(((${type} *)0)->${name}) == ${size}`,
    ]),
  ];
}

/** The condition under which `pointer`, a function pointer type, has the signature. */
export function hasSignature(pointer: string, { result, params }: Signature): string {
  const types = params.map(([, type]) => type).join(", ") || "void";
  return `__builtin_types_compatible_p(${pointer}, ${result[0]} (*)(${types}))`;
}

/** Those of the names that the shared library exports. */
export function exported(path: string, names: string[]): string[] {
  const table = Object.fromEntries(names.map((name) => [name, { type: "pointer", optional: true } as const]));
  const library = Deno.dlopen(path, table);
  const found = names.filter((name) => library.symbols[name] !== null);
  library.close();
  return found;
}
