/** Lays out a release: a folder that runs where it is, and that its `install.sh` installs. */
import { cp } from "node:fs/promises";
import { dirname, relative } from "node:path";
import type { CompileOptions } from "../../ffi/cc/compiler.ts";
import { EMBEDDED, HOST_HELPER } from "../../ffi/cc/libraries.ts";
import type { NativeLibrary } from "../../ffi/cc/native_library.ts";
import { addDependencies } from "./dependencies.ts";
import { completeManual } from "./manual.ts";
import type { Architecture } from "./npm.ts";
import { ROOT } from "./script.ts";

/** From the checkout to the release. */
const FILES = {
  "main.ts": "app/main.ts",
  "routes": "app/routes",
  "console": "app/console",
  "src": "app/src",
  "ffi": "app/ffi",
  "docs": "docs",
  "deploy/launcher.sh": "vpi-rest",
  "deploy/install.sh": "install.sh",
  "deploy/vpi-rest.service": "deploy/vpi-rest.service",
  "deploy/nginx.conf": "deploy/nginx.conf",
  "deploy/Containerfile": "deploy/Containerfile",
};

export interface ReleaseOptions extends Omit<CompileOptions, "output"> {
  architecture: Architecture;
  /** The Deno binary to include. */
  deno: string;
}

/** Gives the path of the embedded library within the release. */
export async function assembleRelease(folder: string, { architecture, deno, ...compile }: ReleaseOptions) {
  for (const [from, to] of Object.entries(FILES)) await cp(`${ROOT}/${from}`, `${folder}/${to}`, { recursive: true });
  await completeManual(folder, FILES);
  await Deno.copyFile(deno, `${folder}/deno`);
  for (const program of ["vpi-rest", "install.sh", "deno"]) await Deno.chmod(`${folder}/${program}`, 0o755);

  console.log("Collecting the npm packages");
  await addDependencies(`${folder}/app`, architecture);

  const build = async (library: NativeLibrary) => {
    console.log(`Compiling ${library.name} for ${architecture}`);
    const output = `${folder}/app/${relative(ROOT, library.folder)}/${library.prebuilt(architecture)}`;
    await Deno.mkdir(dirname(output), { recursive: true });
    await library.compile({ output, ...compile });
    return output;
  };
  await build(HOST_HELPER);
  return await build(EMBEDDED);
}
