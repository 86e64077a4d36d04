/** Runs the C compiler. */
import { basename, dirname, resolve } from "node:path";

/** The two math flags let loops over floats vectorise. Neither changes a result. */
export const COMPILE_FLAGS: readonly string[] = [
  "-std=c11",
  "-D_GNU_SOURCE",
  "-O3",
  "-fno-math-errno",
  "-fno-trapping-math",
  "-pipe",
  "-fPIC",
  "-fvisibility=hidden",
  "-pthread",
];

/** `nodelete` keeps the code mapped after `dlclose`, because the library's idle threads are still in it. */
export const LINK_FLAGS: readonly string[] = ["-shared", "-pthread", "-Wl,-z,nodelete", "-Wl,-Bsymbolic", "-lm"];

export const NATIVE_FLAG = "-march=native";

/** Folders whose code never loops over pixels. Optimising it fully would only lengthen the first start. */
const WITHOUT_PIXELS = ["core", "formats"];

export interface CompileOptions {
  /** Where to write the shared library. */
  output: string;
  /** The compiler's command, which may have arguments. The default is `$CC`, else `cc`. */
  compiler?: string;
  /** Build for every processor of the architecture rather than for this one, as a release or a cross-build must. */
  portable?: boolean;
}

/** The compiler ran, and failed. */
class CompilerError extends Error {}

/** Compiles a shared library. If the compiler cannot build for this very processor, the result is portable. */
export async function compileLibrary(sources: readonly string[], options: CompileOptions): Promise<void> {
  const { output, compiler, portable = false } = options;
  const folder = await Deno.makeTempDir({ dir: output.replace(/[^/]*$/, "") || ".", prefix: "objects-" });
  try {
    const units = await writeUnits(sources, folder);
    const compile = (...extra: string[]) => compileObjects(units, folder, [...COMPILE_FLAGS, ...extra], compiler);
    const objects = portable ? await compile() : await compile(NATIVE_FLAG).catch((error) => {
      if (error instanceof CompilerError) return compile();
      throw error;
    });
    await runCompiler([...objects, ...LINK_FLAGS, "-o", output], compiler);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/**
 * Writes a file into `folder` for each folder of sources, which includes them all: a third of a small file's time goes
 * into starting the compiler and reading headers. Gives their paths, the longest work first.
 */
export async function writeUnits(sources: readonly string[], folder: string): Promise<string[]> {
  const groups = Map.groupBy(sources.map((source) => resolve(source)), (source) => dirname(source));
  const units = await Promise.all([...groups].map(async ([home, files], index) => {
    const path = `${folder}/${index}-${basename(home)}.c`;
    const effort = WITHOUT_PIXELS.includes(basename(home)) ? '#pragma GCC optimize("O1")\n' : "";
    await Deno.writeTextFile(path, effort + files.map((file) => `#include "${file}"\n`).join(""));
    const sizes = await Promise.all(files.map(async (file) => (await Deno.stat(file)).size));
    return { path, bytes: sizes.reduce((a, b) => a + b) };
  }));
  return units.sort((a, b) => b.bytes - a.bytes).map(({ path }) => path);
}

/** Compiles sources into `folder`, one a processor at a time, and returns the objects' paths. */
export async function compileObjects(
  sources: readonly string[],
  folder: string,
  flags: readonly string[],
  compiler?: string,
): Promise<string[]> {
  const objectOf = (source: string) => `${folder}/${source.split("/").slice(-2).join("-")}.o`;
  const waiting = [...sources];
  const work = async () => {
    for (let source; (source = waiting.shift());) {
      await runCompiler([...flags, "-c", source, "-o", objectOf(source)], compiler);
    }
  };
  // Every compiler must have exited before a failure lets the caller remove the folder.
  const results = await Promise.allSettled(Array.from({ length: navigator.hardwareConcurrency }, work));
  for (const result of results) if (result.status === "rejected") throw result.reason;
  return sources.map(objectOf);
}

/** Runs the C compiler. If it fails, the error quotes its output. */
export async function runCompiler(args: readonly string[], compiler = defaultCompiler()): Promise<void> {
  const [command = "", ...leading] = compiler.trim().split(/\s+/);
  let result: Deno.CommandOutput;
  try {
    result = await new Deno.Command(command, { args: [...leading, ...args], stdin: "null" }).output();
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotFound)) throw cause;
    throw new Error(
      `The first start needs a C compiler, but "${command}" was not found: ` +
        `install one (apt install gcc libc6-dev, or dnf install gcc) or name yours in CC`,
      { cause },
    );
  }
  if (result.success) return;
  const output = new TextDecoder().decode(result.stderr).trim();
  throw new CompilerError(`The C compiler "${command}" failed with exit code ${result.code}\n${output}`.trim());
}

export function defaultCompiler(): string {
  return Deno.env.get("CC")?.trim() || "cc";
}
