import { assertEquals, assertMatch } from "@std/assert";
import { OPERATIONS } from "../../src/operations/mod.ts";
import { testLibrary } from "../support/libraries.ts";
import { check, ROOT, run } from "../support/process.ts";

const doctor = (
  ...flags: string[]
) => [Deno.execPath(), "task", "--cwd", ROOT, "--config", `${ROOT}/deno.json`, "doctor", ...flags];

Deno.test("the doctor reports the library, then a line for each check", async () => {
  const report = await check(doctor("--library", "embedded"));
  assertMatch(report, /^library +embedded, VPI 3\.[^]*^backends +CPU$/m);
  const counts = ["format", "array", "lock", "view", "wrapper", "operation"]
    .map((group) => report.match(new RegExp(`^ok +${group} `, "gm"))?.length);
  assertEquals(counts, [60, 18, 3, 3, 2, OPERATIONS.length]);
  assertMatch(report, new RegExp(`\n${86 + OPERATIONS.length} passed, 0 failed\n$`));
});

Deno.test("the doctor skips what a library lacks, and says so in JSON", async () => {
  const { ok, library, skipped, checks } = JSON.parse(
    await check(doctor("--json", "--library", await testLibrary("vpi2"))),
  );
  const skips = checks.filter(({ status }: { status: string }) => status === "skipped");
  assertEquals([ok, library.version, skipped], [true, "2.3.9", skips.length]);
  const names = skips.map(({ name }: { name: string }) => name);
  assertEquals(["POSE", "U8", "flip on CPU", "box on CPU"].map((it) => names.includes(it)), [true, false, true, false]);
});

Deno.test("the doctor exits non-zero when a check fails or the library is refused", async () => {
  const failing = await run(doctor("--library", "embedded", "--shm-dir", "/absent"));
  assertMatch(failing.stdout, /^FAIL +wrapper +image: .*\/absent[^]* passed, 2 failed/m);
  const refused = await run(doctor("--json", "--library", await testLibrary("wrong-layout")));
  assertEquals([failing.code, refused.code, JSON.parse(refused.stdout).ok], [1, 1, false]);
});
