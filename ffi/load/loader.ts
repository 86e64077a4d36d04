import { Binding } from "../handles/binding.ts";
import { EMBEDDED } from "../cc/libraries.ts";
import { CudaDriver } from "../handles/cuda.ts";
import { LoadError, messageOf } from "../errors.ts";
import { loadHostHelper } from "../host/helper.ts";
import { Library } from "../handles/library.ts";
import { findGlobalContext } from "./global_context.ts";
import { probeLayouts } from "./probe.ts";
import type { Profile } from "../abi/profiles/profile.ts";
import { v1 } from "../abi/profiles/v1.ts";
import { v2 } from "../abi/profiles/v2.ts";
import { v3 } from "../abi/profiles/v3.ts";
import { v4 } from "../abi/profiles/v4.ts";
import { assertLoads, findNvidiaLibrary } from "./search.ts";
import { IDENTITY_SYMBOLS } from "../abi/symbols.ts";

const PROFILES: Record<number, (minor: number) => Profile> = { 1: v1, 2: v2, 3: v3, 4: v4 };

export interface LoadOptions {
  /** Where NVIDIA's packages are installed. */
  installRoot?: string;
  cudaDriver?: string;
  /** Called before C is compiled, which a first start needs. */
  onCompile?: (name: string) => void;
}

/**
 * Opens a VPI library and confirms that it is safe to call.
 *
 * @param choice `auto`, `embedded` or a path.
 */
export async function loadLibrary(choice: string, options: LoadOptions = {}): Promise<Library> {
  const found = choice === "auto" ? findNvidiaLibrary(options.installRoot) : choice;
  const isEmbedded = found === undefined || found === "embedded";
  const builds = [isEmbedded ? EMBEDDED.path(options.onCompile) : found, loadHostHelper(options.onCompile)] as const;
  // Even after a failure, each must have removed its scratch folder before the process ends.
  await Promise.allSettled(builds);
  const [path, helper] = await built(Promise.all(builds));
  assertLoads(path);

  const { vpiGetVersion, vpiEmbeddedLiveObjects } = Deno.dlopen(path, IDENTITY_SYMBOLS).symbols;
  if (!vpiGetVersion) throw new LoadError(`${path} is not a VPI library: it has no vpiGetVersion`);
  const number = vpiGetVersion();
  const [major = 0, minor = 0, patch] = [1e6, 1e4, 1e2].map((weight) => Math.floor(number / weight) % 100);
  const version = `${major}.${minor}.${patch}`;
  const profile = PROFILES[major]?.(minor);
  if (!profile) {
    throw new LoadError(
      `${path} is VPI ${version}, and only VPI 1 to 4 are supported. Choose another with --library PATH or embedded`,
    );
  }

  try {
    const kind = vpiEmbeddedLiveObjects ? "embedded" : "nvidia";
    const binding = new Binding(path, version, profile, kind === "embedded");
    binding.globalContext = findGlobalContext(binding);
    binding.imageLayout = probeLayouts(binding);
    return new Library({ kind, path, version }, binding, new CudaDriver(options.cudaDriver), helper);
  } catch (cause) {
    throw new LoadError(`Cannot use ${path}: ${messageOf(cause)}`, { cause });
  }
}

function built<T>(building: Promise<T>): Promise<T> {
  return building.catch((cause: unknown) => {
    throw new LoadError(messageOf(cause), { cause });
  });
}
