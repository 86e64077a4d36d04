import { assert, assertEquals, assertMatch, assertNotEquals, assertRejects } from "@std/assert";
import { cp, readdir } from "node:fs/promises";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { NativeLibrary } from "../../ffi/cc/native_library.ts";
import { exported } from "../c/pin.ts";
import { temporaryFolder } from "../support/folder.ts";

/** A copy of ffi/cc with a small library to build, a cache of its own and a compiler that logs its arguments. */
async function sandbox(compilerScript = "") {
  const folder = temporaryFolder();
  const root = folder.path;
  await cp(`${EMBEDDED.folder}/../cc`, `${root}/ffi/cc`, { recursive: true });
  await Deno.mkdir(`${root}/small/room`, { recursive: true });
  await Deno.writeTextFile(`${root}/small/answer.h`, "#define ANSWER 1\n");
  await Deno.writeTextFile(
    `${root}/small/room/answer.c`,
    `#include "../answer.h"\n__attribute__((visibility("default"))) int answer(void) { return ANSWER; }\n`,
  );
  await Deno.writeTextFile(
    `${root}/main.ts`,
    `import { NativeLibrary } from "./ffi/cc/native_library.ts";
     console.log(await new NativeLibrary("libsmall", "${root}/small").path().catch((error) => error.message));`,
  );
  await Deno.writeTextFile(`${root}/cc`, `echo "$@" >> "${root}/log"\n${compilerScript}\nexec cc "$@"\n`);
  return {
    root,
    library: new NativeLibrary("libsmall", `${root}/small`),
    /** Starts a process with no more permissions than it needs, and gives the path or the error that it prints. */
    async start(env: Record<string, string> = {}): Promise<string> {
      const permissions = ["read", "write", "env", "run", "ffi"].map((name) => `--allow-${name}`);
      const { stdout } = await new Deno.Command(Deno.execPath(), {
        args: ["run", "--no-config", ...permissions, `${root}/main.ts`],
        env: { XDG_CACHE_HOME: `${root}/cache`, DENO_DIR: `${root}/deno`, CC: `sh ${root}/cc`, ...env },
        stderr: "inherit",
      }).output();
      return new TextDecoder().decode(stdout).trim();
    },
    log: () => Deno.readTextFile(`${root}/log`),
    cache: () => readdir(`${root}/cache/vpi-rest`),
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

const loads = (path: string) => exported(path, ["answer"]).length === 1;

Deno.test("path() compiles once, and again only when a source changes", async () => {
  using box = await sandbox();
  const path = await box.start();
  assert(path.startsWith(`${box.root}/cache/vpi-rest/`) && loads(path));
  const log = await box.log();
  assertEquals(await box.start(), path);
  assertEquals(await box.log(), log);

  await Deno.writeTextFile(`${box.root}/small/answer.h`, "\n", { append: true });
  const rebuilt = await box.start();
  assertNotEquals(rebuilt, path);
  assert(loads(rebuilt));
});

Deno.test("path() gives simultaneous starts one whole library, and leaves no scratch", async () => {
  using box = await sandbox();
  const [first, second] = await Promise.all([box.start(), box.start()]);
  assertEquals(first, second);
  assert(loads(first));
  assertEquals((await box.cache()).filter((path) => !path.endsWith(".so")), []);
});

Deno.test("path() builds portably when the compiler refuses the native flag", async () => {
  using box = await sandbox(`case "$*" in *-march=native*) exit 1;; esac`);
  assert(loads(await box.start()));
  assertMatch(await box.log(), /-march=native/);
});

Deno.test("path() says in one line what to install when there is no compiler", async () => {
  using box = await sandbox();
  assertMatch(
    await box.start({ CC: "no-such-compiler" }),
    /^[^\n]*"no-such-compiler" was not found.*apt install gcc.*$/,
  );
  assertEquals(await box.cache(), []);
});

Deno.test("path() says what to set when the cache cannot be written", async () => {
  using box = await sandbox();
  assertMatch(await box.start({ XDG_CACHE_HOME: `${box.root}/main.ts` }), /^Cannot write .* set XDG_CACHE_HOME/);
});

Deno.test("path() prefers a prebuilt library, which needs no compiler", async () => {
  using box = await sandbox();
  const output = `${box.root}/small/prebuilt/libsmall-${Deno.build.arch}.so`;
  await Deno.mkdir(`${box.root}/small/prebuilt`);
  await box.library.compile({ output, compiler: `sh ${box.root}/cc`, portable: true });
  assert(!(await box.log()).includes("-march") && loads(output));
  assertEquals(await box.start({ CC: "no-such-compiler" }), output);
});

Deno.test("compile() quotes the compiler when it fails", async () => {
  using box = await sandbox("echo out of order >&2; exit 3");
  const compiling = () => box.library.compile({ output: `${box.root}/out.so`, compiler: `sh ${box.root}/cc` });
  await assertRejects(compiling, Error, "exit code 3\nout of order");
});
