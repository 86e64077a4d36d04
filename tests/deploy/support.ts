/** What the tests of installations have in common. */
import { assert, assertEquals } from "@std/assert";
import { readdir } from "node:fs/promises";
import manifest from "../../deno.json" with { type: "json" };
import { type Client, GLOBAL } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { check, ROOT } from "../support/process.ts";

export const IS_ROOT = Deno.uid() === 0;

/** An id from the range of systemd's dynamic users, which has no name and no home. */
export const STRANGER = 61234;

/** A temporary folder that any user may read. Use it with `using`. */
export function publicFolder() {
  const folder = temporaryFolder();
  Deno.chmodSync(folder.path, 0o755);
  return folder;
}

/** The start of a command that runs with only these variables, and as `user` if the tests can change user. */
export function asUser(user: number, variables: Record<string, string> = {}): string[] {
  const change = IS_ROOT ? ["setpriv", `--reuid=${user}`, `--regid=${user}`, "--clear-groups"] : [];
  return [...change, "env", "-i", ...Object.entries(variables).map((pair) => pair.join("="))];
}

export function archiveName(architecture: string): string {
  return `vpi-rest-${manifest.version}-linux-${architecture}`;
}

export async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder)).sort();
}

/** Checks the output of `doctor --json`, from a release that lies within `folder`. */
export function assertHealthy(output: string, folder: string, architecture: string = Deno.build.arch): void {
  const { target, library, passed, failed, skipped } = JSON.parse(output);
  assertEquals([target, failed, skipped], [`${architecture}-unknown-linux-gnu`, 0, 0]);
  assert(passed > 0);
  assert(library.path.startsWith(`${folder}/`) && library.path.includes("/prebuilt/"), library.path);
}

/** JetPack 4 has glibc 2.27, and what serves beside NVIDIA's library must load there. */
export async function assertLoadsOnOldestJetPack(release: string): Promise<void> {
  const found = await check(["find", release, "-name", "libvpi-rest-host-*.so", "-o", "-name", "libturbojpeg.so*"]);
  const libraries = found.trim().split("\n");
  assertEquals(libraries.length, 2, found);
  for (const library of libraries) {
    const symbols = (await check(["readelf", "--dyn-syms", "--wide", library])).match(/\w+@GLIBC_2\.\d+/g) ?? [];
    assert(symbols.length > 0, library);
    assertEquals(symbols.filter((symbol) => Number(symbol.split(".")[1]) > 27), [], library);
  }
}

/** Uses all that a service loads late: TurboJPEG, sharp, the YAML writer, the console and Swagger UI. */
export async function assertComplete(service: Client): Promise<void> {
  await service.ok("PUT", `${GLOBAL}/images/photo`, await Deno.readFile(`${ROOT}/tests/fixtures/photo.jpg`));
  await service.post(`${GLOBAL}/operations/convert`, { input: "photo", output: "grey", format: "U8" });
  const png = await service.read(`${GLOBAL}/images/grey/data?as=png`);
  assertEquals(new TextDecoder().decode(png.subarray(1, 4)), "PNG");
  await service.ok("PUT", `${GLOBAL}/images/copy`, png);
  assertEquals(await service.read(`${GLOBAL}/images/copy/data`), await service.read(`${GLOBAL}/images/grey/data`));
  await service.ok("PUT", `${GLOBAL}/images/copy`, await service.read(`${GLOBAL}/images/photo/data?as=jpeg&width=64`));
  assertEquals((await service.get(`${GLOBAL}/images/copy`)).height, 48);
  assert((await service.ok("GET", "/openapi.yaml")).text().includes("openapi: 3."));

  for (const page of ["/", "/docs"]) {
    const html = (await service.ok("GET", page)).text();
    const files = [...html.matchAll(/<(?:script|link)\b[^>]*\b(?:src|href)="(?!data:)([^"]+)"/g)];
    assert(files.length > 0, `${page} loads no files`);
    for (const [, file] of files) await service.ok("GET", new URL(file!, service.url + page).pathname);
  }
}
