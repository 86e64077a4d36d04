import { buildKey, cached, exists, listFiles } from "./cache.ts";
import { COMPILE_FLAGS, compileLibrary, type CompileOptions, NATIVE_FLAG, runCompiler } from "./compiler.ts";

/** A shared library that is built from the C files in one folder of this project. */
export class NativeLibrary {
  /** @param name Of its file, without the ending. */
  constructor(readonly name: string, readonly folder: string) {}

  /** Where a release has it, below the folder of its sources. */
  prebuilt(architecture: string = Deno.build.arch): string {
    return `prebuilt/${this.name}-${architecture}.so`;
  }

  /**
   * The prebuilt library of a release, else a cached build, made now if need be.
   *
   * @param onCompile Called before such a build starts.
   */
  async path(onCompile?: (name: string) => void): Promise<string> {
    const prebuilt = `${this.folder}/${this.prebuilt()}`;
    if (await exists(prebuilt)) return prebuilt;
    const key = await buildKey(await listFiles(this.folder, ".c", ".h"), NATIVE_FLAG, await cpuFeatures());
    return await cached(`${this.name}-${key}.so`, (output) => {
      onCompile?.(this.name);
      return this.compile({ output });
    });
  }

  async compile(options: CompileOptions): Promise<void> {
    await compileLibrary(await listFiles(this.folder, ".c"), options);
  }
}

/** Tells processors with different instructions apart, as when machines share a home folder or a container image. */
async function cpuFeatures(): Promise<string> {
  const source = `${import.meta.dirname}/cpu_features.c`;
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
