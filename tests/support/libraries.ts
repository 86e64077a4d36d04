/** Builds the libraries in tests/libraries. shim.h there explains how one is made from the embedded sources. */
import { buildKey, cached, listFiles } from "../../ffi/cc/cache.ts";
import { COMPILE_FLAGS, compileObjects, LINK_FLAGS, runCompiler } from "../../ffi/cc/compiler.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { embeddedExports, embeddedHeaders, readFacts, type Signature } from "../c/facts.ts";

export const LIBRARIES_FOLDER = `${import.meta.dirname}/../libraries`;

/** Writes a library to `output`, and any files that it needs beside it. */
type Recipe = (output: string, flags: readonly string[]) => Promise<void>;

const RECIPES = {
  "vpi0": plain("version_only.c", "-DVERSION=40400"),
  // The facts list three functions that came after 1.0.
  "vpi1": shim("vpi1.c", { major: 1, without: ["vpiCreateHistogramEven", "vpiSubmitHistogram", "vpiStreamFlush"] }),
  "vpi2": shim("vpi2.c"),
  "vpi3-contrary": shim("vpi3_contrary.c"),
  "vpi4-offset-first": shim("vpi4.c", { defines: ["-DOFFSET_FIRST"] }),
  "vpi4-base-first": shim("vpi4.c"),
  "vpi5": plain("version_only.c", "-DVERSION=5000000"),
  "wrong-layout": shim("wrong_layout.c"),
  "missing-dependency": dependent("libvpi-test-missing.so", (path) => Deno.remove(path)),
  "empty-dependency": dependent("libvpi-test-empty.so", (path) => Deno.truncate(path)),
  "cuda": plain("cuda.c"),
} satisfies Record<string, Recipe>;

export type TestLibraryName = keyof typeof RECIPES;

export const TEST_LIBRARIES = Object.keys(RECIPES) as TestLibraryName[];

/** These libraries are built often and need no speed. */
const FLAGS = [...COMPILE_FLAGS, "-O1"];

/** The path of a test library, from the cache or built now. */
export async function testLibrary(name: TestLibraryName): Promise<string> {
  const key = await buildKey([
    ...await listFiles(EMBEDDED.folder, ".c", ".h"),
    ...await listFiles(LIBRARIES_FOLDER, ".c", ".h", ".map"),
    ...await listFiles(`${import.meta.dirname}/../facts`, ".json"),
    `${import.meta.filename}`,
  ]);
  const folder = await cached(`test-${name}-${key}`, async (folder) => {
    await Deno.mkdir(folder);
    await buildTestLibrary(name, `${folder}/lib${name}.so`);
  });
  return `${folder}/lib${name}.so`;
}

/** Builds a test library at `output`, with extra compiler flags for its own sources. */
export function buildTestLibrary(name: TestLibraryName, output: string, flags: readonly string[] = []): Promise<void> {
  return RECIPES[name](output, [...FLAGS, ...flags]);
}

function plain(source: string, ...extra: string[]): Recipe {
  return (output, flags) =>
    runCompiler([...flags, `${LIBRARIES_FOLDER}/${source}`, ...extra, ...LINK_FLAGS, "-o", output]);
}

/** A library that needs another one beside it, which `spoil` then breaks. */
function dependent(dependency: string, spoil: (path: string) => Promise<void>): Recipe {
  return async (output, flags) => {
    const path = output.replace(/[^/]*$/, dependency);
    await plain("version_only.c", "-DVERSION=0", `-Wl,-soname,${dependency}`)(path, flags);
    await plain("version_only.c", "-DVERSION=3020400", "-Wl,--no-as-needed,-rpath,$ORIGIN", path)(output, flags);
    await spoil(path);
  };
}

interface ShimOptions {
  /** Whose function names and signatures to export. */
  major?: 1 | 3;
  without?: string[];
  defines?: string[];
}

function shim(source: string, { major = 3, without = [], defines = [] }: ShimOptions = {}): Recipe {
  return async (output, flags) => {
    const embedded = await embeddedExports();
    const text = await readWithIncludes(source);
    const replaced = new Set(text.match(/(?<=\bshim_)vpi\w+/g));
    const wrapped = new Set(text.match(/(?<=\b__wrap_)\w+/g));
    const exports = Object.entries((await readFacts(major)).functions)
      .filter(([name]) => !without.includes(name) && (replaced.has(name) || embedded.includes(name)))
      .map(([name, signature]) => forward(name, `${replaced.has(name) ? "shim" : "embedded"}_${name}`, signature));
    const main = `${output}.c`;
    const includes = [source, ...await embeddedHeaders()].map((file) => `#include "${file}"`);
    await Deno.writeTextFile(
      main,
      [...includes, "#ifndef SHIM_STATUS", "#define SHIM_STATUS", "#endif", ...exports, ""].join("\n"),
    );
    const renames = embedded.map((name) => `-D${name}=embedded_${name}`);
    await runCompiler([
      ...flags,
      ...defines,
      ...renames,
      // The exports take FFI types, such as int32_t for an enum.
      "-Wno-sign-conversion",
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

/** A shim's text, with that of the headers beside it that it includes. */
async function readWithIncludes(source: string): Promise<string> {
  const text = await Deno.readTextFile(`${LIBRARIES_FOLDER}/${source}`);
  const headers = text.match(/(?<=#include ")vpi\d\w*\.h/g) ?? [];
  return [text, ...await Promise.all(headers.map(readWithIncludes))].join("\n");
}

let objects: Promise<string[]> | undefined;

function embeddedObjects(renames: readonly string[]): Promise<string[]> {
  return objects ??= (async () => {
    const key = await buildKey(await listFiles(EMBEDDED.folder, ".c", ".h"), ...FLAGS, ...renames);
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
function forward(name: string, target: string, { result: [resultType, resultFfi], params }: Signature): string {
  const declared = params.map(([, , ffi], index) => `${C_TYPES[ffi] ?? "void *"} a${index}`).join(", ") || "void";
  const head = `${C_TYPES[resultFfi] ?? "const void *"} ${name}(${declared})`;
  const call = `${target}(${params.map((_, index) => `a${index}`).join(", ")})`;
  const value = resultType === "VPIStatus" ? `SHIM_STATUS(${call})` : call;
  const body = resultFfi === "void" ? call : `return ${value}`;
  return `#undef ${name}\n__attribute__((visibility("default"))) ${head};\n${head} { ${body}; }`;
}
