/** Gives a copy of the service its own configuration and npm packages. */
import { readdir } from "node:fs/promises";
import { relative } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { type Architecture, installPackages, NPM_ARCHITECTURES } from "./npm.ts";
import { execute, ROOT } from "./script.ts";

export async function addDependencies(app: string, architecture: Architecture): Promise<void> {
  const { version, unstable, permissions, compilerOptions } = manifest;
  // An empty workspace ends Deno's search for configuration in the folders above.
  const config = { version, unstable, permissions, compilerOptions, imports: await importsUsedIn(app), workspace: [] };
  await writeJson(`${app}/deno.json`, config);
  await Deno.copyFile(`${ROOT}/deno.lock`, `${app}/deno.lock`);
  await installPackages(app, architecture);
  // Deno fetches sharp for both C libraries, yet itself runs only on glibc.
  await execute("find", ["node_modules", "-name", "*linuxmusl*", "-prune", "-exec", "rm", "-r", "{}", "+"], app);
  await keepOnlyTurboJpeg(`${app}/node_modules`, architecture);

  // From here on Deno must take node_modules as it is: it may be read-only, and there may be no network.
  await writeJson(`${app}/deno.json`, { ...config, nodeModulesDir: "manual", lock: false });
  await Deno.remove(`${app}/deno.lock`);
}

/** Its package has builds for other systems, and depends on forty packages that only build it. */
async function keepOnlyTurboJpeg(modules: string, architecture: Architecture): Promise<void> {
  const turbo = await Deno.realPath(`${modules}/@julusian/jpeg-turbo`);
  for (const build of await readdir(`${turbo}/prebuilds`)) {
    if (build !== `jpeg-turbo-linux-${NPM_ARCHITECTURES[architecture]}`) {
      await Deno.remove(`${turbo}/prebuilds/${build}`, { recursive: true });
    }
  }

  // Each package has a folder in the store, with links to those that it needs.
  const store = await Deno.realPath(`${modules}/.deno`);
  const folderOf = (path: string) => relative(store, path).split("/")[0]!;
  const linkedFrom = async (folder: string) => {
    const links = await execute("find", [
      folder,
      "-maxdepth",
      "2",
      "-type",
      "l",
      "-not",
      "-path",
      "*/.bin/*",
      "-xtype",
      "d",
    ]);
    return await Promise.all(
      links.split("\n").filter(Boolean).map(async (link) => folderOf(await Deno.realPath(link))),
    );
  };
  const needed = new Set(await linkedFrom(modules));
  for (const name of needed) {
    if (name !== folderOf(turbo)) {
      for (const next of await linkedFrom(`${store}/${name}/node_modules`)) needed.add(next);
    }
  }
  for (const name of await readdir(store)) {
    if (name.includes("@") && !needed.has(name)) await Deno.remove(`${store}/${name}`, { recursive: true });
  }
  await execute("find", [modules, "-xtype", "l", "-delete"]);
}

/** The packages that the source names, also in an import that happens only on first use. */
async function importsUsedIn(app: string): Promise<Record<string, string>> {
  const files = (await readdir(app, { recursive: true })).filter((file) => file.endsWith(".ts"));
  const source = (await Promise.all(files.map((file) => Deno.readTextFile(`${app}/${file}`)))).join("\n");
  const isNamed = (name: string) => new RegExp(`["\`]${RegExp.escape(name)}["\`/]`).test(source);
  return Object.fromEntries(Object.entries(manifest.imports).filter(([name]) => isNamed(name)));
}

function writeJson(path: string, value: unknown): Promise<void> {
  return Deno.writeTextFile(path, `${JSON.stringify(value, null, 2)}\n`);
}
