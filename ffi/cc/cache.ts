/** Keeps what the compiler made in the user's cache folder. */
import { COMPILE_FLAGS, defaultCompiler, LINK_FLAGS } from "./compiler.ts";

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

/** The sorted paths of the files in `folder` and below it that have one of the endings. */
export async function listFiles(folder: string, ...endings: string[]): Promise<string[]> {
  const found = await Promise.all((await Array.fromAsync(Deno.readDir(folder))).map(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return listFiles(path, ...endings);
    return endings.some((end) => name.endsWith(end)) ? [path] : [];
  }));
  return found.flat().sort();
}

function cacheFolder(): string {
  const cache = Deno.env.get("XDG_CACHE_HOME");
  if (cache?.startsWith("/")) return `${cache}/vpi-rest`;
  const home = Deno.env.get("HOME");
  if (home) return `${home}/.cache/vpi-rest`;
  throw new Error("The first start needs a cache folder: set HOME or XDG_CACHE_HOME");
}

export async function exists(path: string): Promise<boolean> {
  try {
    await Deno.stat(path);
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return false;
    throw error;
  }
}
