/** The installer's choice of a prefix, which needs no release. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { ROOT, run } from "../support/process.ts";
import { asUser, IS_ROOT, publicFolder, STRANGER } from "./support.ts";

const INSTALLER = await Deno.readTextFile(`${ROOT}/deploy/install.sh`);
const PATH = "/usr/bin:/bin";

/** The script is passed as text, since another user may not be able to read the checkout. */
function dryRun(user: number, variables: Record<string, string>, ...args: string[]) {
  return run([...asUser(user, { PATH, ...variables }), "sh", "-c", INSTALLER, "sh", "--dry-run", ...args], {
    cwd: "/",
  });
}

Deno.test("the installer chooses a user's prefix as the manual says", async () => {
  using scratch = publicFolder();
  const HOME = scratch.path;
  await Deno.chmod(HOME, 0o777);
  const expect = async (folder: string, variables: Record<string, string>, ...args: string[]) =>
    assertEquals(
      (await dryRun(STRANGER, { HOME, ...variables }, ...args)).stdout,
      `Installing into ${HOME}/${folder}\n`,
    );

  await expect(".local", {});
  await expect(".deno", { PATH: `${HOME}/.deno/bin:${PATH}` });
  await expect(".local", { PATH: `${HOME}/.deno/bin:${HOME}/.local/bin:${PATH}` });
  for (const root of ["a b", "a b/", "a b/bin"]) await expect("a b", { DENO_INSTALL_ROOT: `${HOME}/${root}` });
  await expect("c d", { DENO_INSTALL_ROOT: HOME }, "--prefix", `${HOME}/c d`);
  await expect("e", {}, "--prefix=~/e");
});

Deno.test("the installer's prefix for root is /usr/local", { ignore: !IS_ROOT }, async () => {
  assertEquals((await dryRun(0, {})).stdout, "Installing into /usr/local\n");
});

Deno.test("the installer refuses bad arguments, and a prefix that it cannot write to", async () => {
  const cases = {
    "--prefix needs a folder": ["--prefix"],
    "Unknown argument --root": ["--root", "x"],
    "Cannot write to /usr/bin. Run this as root": ["--prefix", "/usr"],
    "HOME is not set": [],
  };
  for (const [message, args] of Object.entries(cases)) {
    const { code, stderr } = await dryRun(STRANGER, {}, ...args);
    assertEquals(code, 1);
    assertStringIncludes(stderr, message);
  }
});

Deno.test("the launcher has the permissions and engine flags of deno task start, and no more", async () => {
  const permissions = (text: string) => text.match(/(?<=\s)(--allow-\S+|-A|-P\S*|--v8-flags\S+)/g)?.sort();
  assertEquals(permissions(await Deno.readTextFile(`${ROOT}/deploy/launcher.sh`)), permissions(manifest.tasks.start));
});

Deno.test("the shell scripts pass shellcheck", async () => {
  const { code, stdout } = await run(["shellcheck", "install.sh", "launcher.sh"], { cwd: `${ROOT}/deploy` });
  assertEquals([code, stdout], [0, ""]);
});
