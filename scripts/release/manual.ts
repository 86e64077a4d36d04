/** Makes every link of a release's manual lead somewhere. */
import { cp } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { exists, listFiles } from "../../ffi/cc/cache.ts";
import { ROOT } from "./script.ts";

/** The path of a Markdown link within the project. */
const LINK = /(?<=\]\()(?!\w+:)[^)#\s]+/g;

/**
 * Points links at where the release has their files, and adds the files that it lacks below `docs/linked`.
 *
 * @param shipped The release's files and folders, by their paths in the checkout.
 */
export async function completeManual(release: string, shipped: Readonly<Record<string, string>>): Promise<void> {
  const shippedAs = (path: string) => {
    const from = Object.keys(shipped).find((it) => `${path}/`.startsWith(`${it}/`));
    return from && shipped[from] + path.slice(from.length);
  };
  const placeOf = (path: string) => shippedAs(path) ?? `docs/linked/${path}`;

  // The set grows while it is walked, as linked pages have links of their own.
  const files = new Set((await listFiles(`${ROOT}/docs`, ".md")).map((page) => relative(ROOT, page)));
  for (const file of files) {
    // A dead link is for the tests to find, and no reason to refuse an installation.
    if (!await exists(`${ROOT}/${file}`)) continue;
    if (!shippedAs(file)) await cp(`${ROOT}/${file}`, `${release}/${placeOf(file)}`, { recursive: true });
    if (!file.endsWith(".md")) continue;
    const text = (await Deno.readTextFile(`${ROOT}/${file}`)).replace(LINK, (link) => {
      const target = join(dirname(file), link);
      files.add(target);
      return relative(dirname(placeOf(file)), placeOf(target));
    });
    await Deno.writeTextFile(`${release}/${placeOf(file)}`, text);
  }
}
