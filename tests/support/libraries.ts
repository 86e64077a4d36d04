/** Builds the libraries in tests/libraries. shim.h there explains how one is made from the embedded sources. */
import { buildKey, cached, listFiles } from "../../ffi/cc/cache.ts";
import { LINK_FLAGS, runCompiler } from "../../ffi/cc/compiler.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { ORIN } from "./orin.ts";
import { FLAGS, LIBRARIES_FOLDER, type Recipe, shim } from "./shim.ts";

export { LIBRARIES_FOLDER };

const RECIPES = {
  "vpi0": plain("version_only.c", "-DVERSION=40400"),
  // The facts list a few functions that came after 1.0.
  "vpi1": shim("vpi1.c", { version: "1.0.12", without: /Histogram|EqualizeHist|StreamFlush|ArrayGetType/ }),
  "vpi1.2": shim("vpi1.c", { version: "1.2.3", without: /ArrayGetFormat/ }),
  "vpi2": shim("vpi2.c", { version: "2.3.9" }),
  "vpi2.4": shim("vpi2.c", { version: "2.4.8" }),
  "vpi3-contrary": shim("vpi3_contrary.c"),
  "orin": shim("orin.c", ORIN),
  "vpi4-offset-first": shim("vpi4.c", { version: "4.0.5", defines: ["-DOFFSET_FIRST"] }),
  "vpi4-base-first": shim("vpi4.c", { version: "4.0.5" }),
  "vpi4-other-flips": shim("vpi4.c", { version: "4.0.5", defines: ["-DOTHER_FLIPS"] }),
  "vpi5": plain("version_only.c", "-DVERSION=5000000"),
  "wrong-layout": shim("wrong_layout.c"),
  "no-device": shim("no_device.c"),
  "missing-dependency": dependent("libvpi-test-missing.so", (path) => Deno.remove(path)),
  "empty-dependency": dependent("libvpi-test-empty.so", (path) => Deno.truncate(path)),
  "cuda": plain("cuda.c"),
} satisfies Record<string, Recipe>;

export type TestLibraryName = keyof typeof RECIPES;

export const TEST_LIBRARIES = Object.keys(RECIPES) as TestLibraryName[];

/** The path of a test library, from the cache or built now. */
export async function testLibrary(name: TestLibraryName): Promise<string> {
  const key = await buildKey([
    ...await listFiles(EMBEDDED.folder, ".c", ".h"),
    ...await listFiles(LIBRARIES_FOLDER, ".c", ".h", ".map"),
    ...await listFiles(`${import.meta.dirname}/../facts`, ".json"),
    ...["libraries", "orin", "shim"].map((name) => `${import.meta.dirname}/${name}.ts`),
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
