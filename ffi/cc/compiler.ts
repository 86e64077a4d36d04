/** Builds the C library in `embedded/`, and keeps the result in the user's cache folder. */

export const EMBEDDED_FOLDER = `${import.meta.dirname}/embedded`;

/** The two math flags let loops over floats vectorise. Neither changes a result. */
export const COMPILE_FLAGS: readonly string[] = [
  "-std=c11",
  "-D_GNU_SOURCE",
  "-O3",
  "-fno-math-errno",
  "-fno-trapping-math",
  "-fPIC",
  "-fvisibility=hidden",
  "-pthread",
];

/** `nodelete` keeps the code mapped after `dlclose`, because the library's idle threads are still in it. */
export const LINK_FLAGS: readonly string[] = ["-shared", "-pthread", "-Wl,-z,nodelete", "-Wl,-Bsymbolic", "-lm"];

const NATIVE_FLAG = "-march=native";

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

/** The path of the embedded library: the prebuilt one of a release, else a cached build, made now if need be. */
export async function embeddedLibraryPath(): Promise<string> {
  const prebuilt = `${EMBEDDED_FOLDER}/prebuilt/libvpi-embedded-${Deno.build.arch}.so`;
  if (await exists(prebuilt)) return prebuilt;
  const key = await buildKey(await listFiles(EMBEDDED_FOLDER, ".c", ".h"), NATIVE_FLAG, await cpuFeatures());
  return await cached(`libvpi-embedded-${key}.so`, (output) => compileEmbedded({ output }));
}

/** Compiles the embedded library. If the compiler cannot build for this very processor, the result is portable. */
export async function compileEmbedded({ output, compiler, portable = false }: CompileOptions): Promise<void> {
  const sources = await listFiles(EMBEDDED_FOLDER, ".c");
  const folder = await Deno.makeTempDir({ dir: output.replace(/[^/]*$/, "") || ".", prefix: "objects-" });
  const compile = (...extra: string[]) => compileObjects(sources, folder, [...COMPILE_FLAGS, ...extra], compiler);
  try {
    const objects = portable ? await compile() : await compile(NATIVE_FLAG).catch((error) => {
      if (error instanceof CompilerError) return compile();
      throw error;
    });
    await runCompiler([...objects, ...LINK_FLAGS, "-o", output], compiler);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Compiles sources with distinct names into `folder`, one a processor at a time, and returns the objects' paths. */
export async function compileObjects(
  sources: readonly string[],
  folder: string,
  flags: readonly string[],
  compiler?: string,
): Promise<string[]> {
  const objectOf = (source: string) => `${folder}/${source.replace(/^.*\//, "")}.o`;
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
      `The embedded library needs a C compiler, but "${command}" was not found: ` +
        `install one (apt install gcc libc6-dev, or dnf install gcc) or name yours in CC`,
      { cause },
    );
  }
  if (result.success) return;
  const output = new TextDecoder().decode(result.stderr).trim();
  throw new CompilerError(`The C compiler "${command}" failed with exit code ${result.code}\n${output}`.trim());
}

/**
 * The path of `name` in the cache, which `build` makes if it is missing. The build happens aside and is renamed into
 * place, so two processes may both do the work but neither sees half a file.
 */
export async function cached(name: string, build: (output: string) => Promise<void>): Promise<string> {
  const folder = cacheFolder();
  const path = `${folder}/${name}`;
  if (await exists(path)) return path;
  const scratch = await Deno.mkdir(folder, { recursive: true, mode: 0o700 })
    .then(() => Deno.makeTempDir({ dir: folder, prefix: "build-" }))
    .catch((cause) => {
      throw new Error(`Cannot write to "${folder}": set XDG_CACHE_HOME to a writable folder`, { cause });
    });
  try {
    await build(`${scratch}/${name}`);
    await Deno.rename(`${scratch}/${name}`, path).catch(async (error) => {
      if (!await exists(path)) throw error;
    });
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
  return path;
}

/** A short hash of what decides a build: the files' content, the compiler, the flags, the architecture and `extra`. */
export async function buildKey(files: readonly string[], ...extra: string[]): Promise<string> {
  const texts = await Promise.all(files.map((file) => Deno.readTextFile(file)));
  const input = JSON.stringify([texts, defaultCompiler(), COMPILE_FLAGS, LINK_FLAGS, Deno.build.target, extra]);
  return new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(input)), 0, 8).toHex();
}

/** The sorted paths of the files directly in `folder` that have one of the endings. */
export async function listFiles(folder: string, ...endings: string[]): Promise<string[]> {
  const names = (await Array.fromAsync(Deno.readDir(folder))).map((entry) => entry.name);
  return names.filter((name) => endings.some((end) => name.endsWith(end))).sort().map((name) => `${folder}/${name}`);
}

/** Tells processors with different instructions apart, as when machines share a home folder or a container image. */
async function cpuFeatures(): Promise<string> {
  const source = `${EMBEDDED_FOLDER}/probe/cpu_features.c`;
  const path = await cached(
    `cpu-features-${await buildKey([source])}.so`,
    (output) => runCompiler([...COMPILE_FLAGS, "-shared", source, "-o", output]),
  );
  const probe = Deno.dlopen(path, { emb_cpu_features: { parameters: ["buffer"], result: "void" } });
  const words = new Uint32Array(8);
  probe.symbols.emb_cpu_features(words);
  probe.close();
  return words.join();
}

function defaultCompiler(): string {
  return Deno.env.get("CC")?.trim() || "cc";
}

function cacheFolder(): string {
  const cache = Deno.env.get("XDG_CACHE_HOME");
  if (cache?.startsWith("/")) return `${cache}/vpi-rest`;
  const home = Deno.env.get("HOME");
  if (home) return `${home}/.cache/vpi-rest`;
  throw new Error("The embedded library needs a cache folder: set HOME or XDG_CACHE_HOME");
}

async function exists(path: string): Promise<boolean> {
  try {
    await Deno.stat(path);
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return false;
    throw error;
  }
}
