/**
 * Checks the C code. Usage: `deno task test:c MODE [FILES]`. FILES is a pattern that picks test files, and the mode is one of:
 *
 * - `build`: the library and the test libraries compile without a warning, and the tests pass as the library ships.
 * - `asan`: the tests pass under AddressSanitizer and UBSan.
 * - `tsan`: the tests with threads pass under ThreadSanitizer.
 * - `aarch64`: the tests pass cross-compiled, under qemu-aarch64.
 */
import { listFiles } from "../../ffi/cc/cache.ts";
import { COMPILE_FLAGS, compileObjects, runCompiler, writeUnits } from "../../ffi/cc/compiler.ts";
import { EMBEDDED, HOST_HELPER } from "../../ffi/cc/libraries.ts";
import { temporaryFolder } from "../support/folder.ts";
import { buildTestLibrary, TEST_LIBRARIES } from "../support/libraries.ts";

const WARNINGS = [
  "-Werror",
  "-Wall",
  "-Wextra",
  "-Wpedantic",
  "-Wconversion",
  "-Wshadow",
  "-Wformat=2",
  "-Wundef",
  "-Wvla",
  "-Wcast-qual",
  "-Wwrite-strings",
  "-Wdouble-promotion",
  "-Wstrict-prototypes",
  "-Wmissing-prototypes",
];

interface Mode {
  flags: string[];
  compiler?: string;
  /** The command that runs the test program, if it cannot run by itself. */
  launcher?: string[];
  /** Which test files to link in, if not all. */
  only?: RegExp;
}

const MODES: Record<string, Mode> = {
  build: { flags: ["-march=native"] },
  asan: { flags: ["-O1", "-g", "-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"] },
  // ThreadSanitizer before GCC 14 cannot start under the wide address randomisation of recent kernels.
  tsan: { flags: ["-O1", "-g", "-fsanitize=thread"], launcher: ["setarch", "-R"], only: /(stream|context)_test/ },
  aarch64: { flags: ["-static"], compiler: "aarch64-linux-gnu-gcc", launcher: ["qemu-aarch64"] },
};

const results = { passed: 0, failed: 0 };

function report(name: string, passed: boolean): void {
  results[passed ? "passed" : "failed"]++;
  console.log(`${passed ? "ok    " : "FAILED"} ${name}`);
}

async function attempt(name: string, work: () => Promise<void>): Promise<boolean> {
  const passed = await work().then(() => true, (error) => (console.error(error.message), false));
  report(name, passed);
  return passed;
}

async function runTests({ flags, compiler, launcher = [], only = /./ }: Mode, folder: string): Promise<void> {
  const program = `${folder}/tests`;
  const built = await attempt("the library and its tests compile without warnings", async () => {
    const tests = (await listFiles(`${import.meta.dirname}`, ".c")).filter((f) =>
      !f.endsWith("_test.c") || only.test(f)
    );
    const all = [...COMPILE_FLAGS, ...WARNINGS, ...flags, `-I${EMBEDDED.folder}`];
    const library = await compileObjects(await listFiles(EMBEDDED.folder, ".c"), folder, all, compiler);
    const objects = await compileObjects(tests, folder, [...all, "-O1"], compiler);
    await runCompiler([...all, ...library, ...objects, "-lm", "-o", program], compiler);
  });
  if (!built) return;

  const [command = program, ...args] = [...launcher, program];
  // One test asks for more memory than there is.
  const env = { ASAN_OPTIONS: "allocator_may_return_null=1", TSAN_OPTIONS: "halt_on_error=1" };
  const { success, stdout } = await new Deno.Command(command, { args, env, stderr: "inherit" }).output();
  const lines = [...new TextDecoder().decode(stdout).matchAll(/^(ok|FAILED) (\w+)$/gm)];
  for (const [, outcome, name = ""] of lines) report(name.replaceAll("_", " "), outcome === "ok");
  if (lines.length === 0 || (!success && results.failed === 0)) report("the test program ran to its end", false);
}

const [name = "", files] = Deno.args;
const mode = MODES[name];
if (!mode) {
  console.error(`Usage: run.ts ${Object.keys(MODES).join("|")} [FILES]`);
  Deno.exit(2);
}
{
  using scratch = temporaryFolder();
  const folder = scratch.path;
  await runTests(files ? { ...mode, only: new RegExp(files) } : mode, folder);
  if (name === "build" && !files) {
    await attempt("the host helper compiles without warnings", async () => {
      await compileObjects(await listFiles(HOST_HELPER.folder, ".c"), folder, [...COMPILE_FLAGS, ...WARNINGS]);
    });
    // Two variables without a value would become one, and no error would say so.
    await attempt("the files of a folder define no name twice", async () => {
      const sources = await Promise.all([EMBEDDED, HOST_HELPER].map((library) => listFiles(library.folder, ".c")));
      const units = await writeUnits(sources.flat(), folder);
      await runCompiler([...COMPILE_FLAGS, "-Werror", "-Wredundant-decls", "-fsyntax-only", ...units]);
    });
  }
  for (const library of name === "build" && !files ? TEST_LIBRARIES : []) {
    const output = `${folder}/lib${library}.so`;
    await attempt(`${library} compiles without warnings`, () => buildTestLibrary(library, output, WARNINGS));
  }
}
console.log(`${results.passed} passed, ${results.failed} failed`);
Deno.exit(results.failed ? 1 : 0);
