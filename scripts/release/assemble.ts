/** Lays out a release: a folder that runs where it is, and that its `install.sh` installs. */
import { cp } from "node:fs/promises";
import type { CompileOptions } from "../../ffi/cc/compiler.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { addDependencies } from "./dependencies.ts";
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
  await Deno.copyFile(deno, `${folder}/deno`);
  for (const program of ["vpi-rest", "install.sh", "deno"]) await Deno.chmod(`${folder}/${program}`, 0o755);

  console.log("Collecting the npm packages");
  await addDependencies(`${folder}/app`, architecture);

  console.log(`Compiling the embedded library for ${architecture}`);
  const prebuilt = `${folder}/app/ffi/embedded/prebuilt`;
  const library = `${prebuilt}/libvpi-embedded-${architecture}.so`;
  await Deno.mkdir(prebuilt, { recursive: true });
  await EMBEDDED.compile({ output: library, ...compile });
  return library;
}
