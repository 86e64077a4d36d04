/** Makes another VPI out of the embedded sources and a shim. tests/libraries/shim.h explains how. */
import { buildKey, cached, listFiles } from "../../ffi/cc/cache.ts";
import { COMPILE_FLAGS, compileObjects, LINK_FLAGS, runCompiler } from "../../ffi/cc/compiler.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { embeddedExports, embeddedHeaders, type Facts, readFacts, type Signature } from "../c/facts.ts";

export const LIBRARIES_FOLDER = `${import.meta.dirname}/../libraries`;

/** These libraries are built often and need no speed. */
export const FLAGS = [...COMPILE_FLAGS, "-O1"];

/** Writes a library to `output`, and any files that it needs beside it. */
export type Recipe = (output: string, flags: readonly string[]) => Promise<void>;

export interface ShimOptions {
  /** The release that it stands for. VPI 1 exports its own functions; the others those of VPI 3 that they had. */
  version?: string;
  without?: RegExp;
  defines?: string[];
  /** More C text, to follow the shim's. */
  generated?(facts: Facts, exported: readonly string[]): string;
  /** A statement with which an export begins. Its arguments are a0, a1 and so on. */
  prologue?(name: string, signature: Signature): string;
}

export function shim(source: string, options: ShimOptions = {}): Recipe {
  const { version = "3.2.4", without, defines = [], generated, prologue } = options;
  return async (output, flags) => {
    const embedded = await embeddedExports();
    const text = await readWithIncludes(source);
    const replaced = new Set(text.match(/(?<=\bshim_)vpi\w+/g));
    const wrapped = new Set(text.match(/(?<=\b__wrap_)\w+/g));
    const facts = await readFacts(version.startsWith("1.") ? 1 : 3);
    const later = Object.values((await readFacts(3)).algorithms)
      .flatMap(({ since, functions }) => numberOf(since ?? "0") > numberOf(version) ? functions ?? [] : []);
    const functions = Object.entries(facts.functions).filter(([name]) =>
      !without?.test(name) && !later.includes(name) && (replaced.has(name) || embedded.includes(name))
    );
    const main = `${output}.c`;
    const lines = [
      ...[source, ...await embeddedHeaders()].map((file) => `#include "${file}"`),
      "#ifndef SHIM_STATUS\n#define SHIM_STATUS\n#endif",
      generated?.(facts, functions.map(([name]) => name)) ?? "",
      ...functions.map(([name, signature]) =>
        forward(name, `${replaced.has(name) ? "shim" : "embedded"}_${name}`, signature, prologue?.(name, signature))
      ),
    ];
    await Deno.writeTextFile(main, `${lines.join("\n")}\n`);
    const renames = embedded.map((name) => `-D${name}=embedded_${name}`);
    await runCompiler([
      ...flags,
      `-DVERSION=${numberOf(version)}`,
      ...defines,
      ...renames,
      // The exports take FFI types, such as int32_t for an enum, and a release need not export all of its shim.
      "-Wno-sign-conversion",
      "-Wno-unused-function",
      `-I${EMBEDDED.folder}`,
      `-I${LIBRARIES_FOLDER}`,
      main,
      ...await embeddedObjects(renames),
      ...[...wrapped].map((name) => `-Wl,--wrap=${name}`),
      `-Wl,-z,defs,--version-script=${LIBRARIES_FOLDER}/exports.map`,
      ...LINK_FLAGS,
      "-o",
      output,
    ]);
  };
}

/** What `vpiGetVersion` gives for a version such as "2.4" or "3.2.4". */
function numberOf(version: string): number {
  return version.split(".").reduce((sum, part, index) => sum + parseInt(part) * 100 ** (3 - index), 0);
}

/** A shim's text, with that of the headers beside it that it includes. */
async function readWithIncludes(source: string): Promise<string> {
  const text = await Deno.readTextFile(`${LIBRARIES_FOLDER}/${source}`);
  const headers = text.match(/(?<=#include ")[a-z\d]+_\w+\.h/g) ?? [];
  return [text, ...await Promise.all(headers.map(readWithIncludes))].join("\n");
}

let objects: Promise<string[]> | undefined;

function embeddedObjects(renames: readonly string[]): Promise<string[]> {
  return objects ??= (async () => {
    const key = await buildKey(await listFiles(EMBEDDED.folder, ".c", ".h"), ...FLAGS, ...renames);
    // Test files run side by side. Without the lock, each of them would compile all the sources on a first run.
    using turn = await Deno.open(`${LIBRARIES_FOLDER}/shim.h`);
    await turn.lock(true);
    const folder = await cached(`test-objects-${key}`, async (folder) => {
      await Deno.mkdir(folder);
      await compileObjects(await listFiles(EMBEDDED.folder, ".c"), folder, [...FLAGS, ...renames]);
    });
    return await listFiles(folder, ".o");
  })();
}

const C_TYPES: Record<string, string> = {
  void: "void",
  i32: "int32_t",
  u32: "uint32_t",
  u64: "uint64_t",
  f32: "float",
};

/** The C text of an export with the recorded signature, which calls `target`. */
function forward(
  name: string,
  target: string,
  { result: [resultType, resultFfi], params }: Signature,
  prologue = "",
): string {
  const declared = params.map(([, , ffi], index) => `${C_TYPES[ffi] ?? "void *"} a${index}`).join(", ") || "void";
  const head = `${C_TYPES[resultFfi] ?? "const void *"} ${name}(${declared})`;
  const call = `${target}(${params.map((_, index) => `a${index}`).join(", ")})`;
  const value = resultType === "VPIStatus" ? `SHIM_STATUS(${call})` : call;
  const body = resultFfi === "void" ? call : `return ${value}`;
  return `#undef ${name}\n__attribute__((visibility("default"))) ${head};\n${head} { ${prologue} ${body}; }`;
}
