/** Runs the archive for Jetsons under qemu-user: npm's arm64 Deno, and the cross-compiled embedded library. */
import { check, ROOT, spawnService } from "../support/process.ts";
import { manualCommand } from "./manual.ts";
import { archiveName, assertComplete, assertHealthy, assertLoadsOnOldestJetPack, publicFolder } from "./support.ts";

/** Where Debian's cross-compiler keeps the target's C library. */
const SYSROOT = "/usr/aarch64-linux-gnu";

Deno.test("the aarch64 archive, under qemu-user", async (t) => {
  using scratch = publicFolder();
  const name = archiveName("aarch64");
  const release = `${scratch.path}/${name}`;
  await Deno.remove(`${ROOT}/dist/${name}.tar.gz`).catch(() => {});
  await check(await manualCommand("installation", "For a Jetson, from a PC"), { cwd: ROOT, env: { CC: "" } });
  await check(["tar", "-xzf", `${ROOT}/dist/${name}.tar.gz`], { cwd: scratch.path });

  // The kernel starts a foreign binary only with binfmt_misc, so the launcher gets a `deno` that names the emulator.
  await Deno.rename(`${release}/deno`, `${release}/deno.arm64`);
  const emulator = `#!/bin/sh\nexec qemu-aarch64 -L ${SYSROOT} "$0.arm64" "$@"\n`;
  await Deno.writeTextFile(`${release}/deno`, emulator, { mode: 0o755 });
  const command = [`${release}/vpi-rest`];
  const env = { DENO_DIR: `${scratch.path}/cache` };

  await t.step(
    "needs no glibc newer than JetPack 4's, but for the embedded library and sharp",
    () => assertLoadsOnOldestJetPack(release),
  );

  await t.step("passes every check of doctor", async () => {
    const report = await check([...command, "doctor", "--json", "--library", "embedded"], { env });
    assertHealthy(report, release, "aarch64");
  });

  await t.step("serves pictures and pages", async () => {
    await using service = await spawnService([], { command, env });
    await assertComplete(service);
  });
});
