import { LoadError, messageOf } from "../errors.ts";

/** The majors whose sonames are tried. 0 is here so that it is refused by name rather than overlooked. */
const MAJORS = [4, 3, 2, 1, 0];

/**
 * The newest NVIDIA library that is installed, by soname or under `root`, or undefined if there is none.
 * One that is there but will not load is an error: falling back would hide that the device is not being used.
 */
export function findNvidiaLibrary(root = "/opt/nvidia"): string | undefined {
  const installed = installedFiles(root);
  const majors = [...new Set([...MAJORS, ...installed.map(majorOf)])].sort((a, b) => b - a);
  const groups = majors.map((major) => [`libnvvpi.so.${major}`, ...installed.filter((p) => majorOf(p) === major)]);
  const tried: Attempt[] = [];
  for (const group of [...groups, ["libnvvpi.so"]]) {
    for (const path of group) {
      const message = loadFailure(path);
      if (message === undefined) return path;
      tried.push({ path, message });
    }
    if (tried.some((attempt) => attempt.path.includes("/") || !namesItself(attempt) || !isMissing(attempt))) {
      throw loadError("VPI is installed but will not load", tried, "Use --library embedded to run without it.");
    }
  }
  return undefined;
}

/** Throws unless the system's loader can open `path`. */
export function assertLoads(path: string): void {
  const message = loadFailure(path);
  if (message !== undefined) throw loadError("The library will not load", [{ path, message }]);
}

interface Attempt {
  path: string;
  message: string;
}

function loadFailure(path: string): string | undefined {
  try {
    Deno.dlopen(path, {});
  } catch (error) {
    return messageOf(error).replace(/^(Could not open library: )+/, "");
  }
}

/** Whether the loader complains of the file itself, and not of one that it depends on. */
function namesItself({ path, message }: Attempt): boolean {
  const culprit = message.split(": ")[0] ?? "";
  return culprit.split("/").pop() === path.split("/").pop();
}

function isMissing({ message }: Attempt): boolean {
  return message.includes("cannot open shared object file");
}

function loadError(headline: string, tried: Attempt[], ...advice: string[]): LoadError {
  if (tried.some((it) => it.message.includes("file too short") || (isMissing(it) && !namesItself(it)))) {
    advice.unshift(
      "A file that it needs is missing or empty. A container gets those from the NVIDIA runtime: " +
        "start it with --runtime nvidia.",
    );
  }
  const lines = tried.map(({ path, message }) => `  ${path}: ${message.replace(`${path}: `, "")}`);
  return new LoadError([`${headline}:`, ...lines, ...advice].join("\n"));
}

function majorOf(path: string): number {
  return Number(path.slice(path.lastIndexOf(".") + 1));
}

/** Every `libnvvpi.so.N` in the places where NVIDIA's packages put it. */
function installedFiles(root: string): string[] {
  const folders = list(root).filter((name) => name.startsWith("vpi")).flatMap((name) =>
    [`lib/${Deno.build.arch}-linux-gnu`, "lib64", "lib"].map((folder) => `${root}/${name}/${folder}`)
  );
  return folders.flatMap((folder) =>
    list(folder).filter((name) => /^libnvvpi\.so\.\d+$/.test(name)).map((name) => `${folder}/${name}`)
  );
}

function list(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].map((entry) => entry.name).sort();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return [];
    throw new LoadError(`Cannot look for VPI in ${folder}: ${messageOf(error)}`);
  }
}
