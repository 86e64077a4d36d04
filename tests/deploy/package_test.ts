import { assert, assertEquals, assertNotEquals, assertStringIncludes } from "@std/assert";
import { check, ROOT, run, spawnService } from "../support/process.ts";
import { manualCommand } from "./manual.ts";
import {
  archiveName,
  assertComplete,
  assertHealthy,
  assertLoadsOnOldestJetPack,
  asUser,
  IS_ROOT,
  namesIn,
  publicFolder,
  STRANGER,
} from "./support.ts";

Deno.test("deno task package", async (t) => {
  using scratch = publicFolder();
  const name = archiveName(Deno.build.arch);
  const [home, unpacked] = [`${scratch.path}/my home`, `${scratch.path}/my home/${name}`];
  const [command, lib] = [`${home}/.local/bin/vpi-rest`, `${home}/.local/lib/vpi-rest`];
  const user = (path: string) => asUser(STRANGER, { HOME: home, PATH: `${path}/usr/bin:/bin`, CC: "absent-cc" });
  const install = (path = "") => run([...user(path), "sh", `${unpacked}/install.sh`], { cwd: home });
  const releases = async () => (await namesIn(lib)).filter((entry) => entry !== "current");

  await Deno.remove(`${ROOT}/dist/${name}.tar.gz`).catch(() => {});
  await check(await manualCommand("installation", "From an archive", 0), { cwd: ROOT });
  await Deno.mkdir(home);
  await Deno.copyFile(`${ROOT}/dist/${name}.tar.gz`, `${home}/${name}.tar.gz`);
  if (IS_ROOT) await check(["chown", "-R", `${STRANGER}`, home]);

  await t.step("builds an archive that a user without a compiler installs by the manual", async () => {
    const commands = await manualCommand("installation", "From an archive", 1);
    assertStringIncludes(
      await check([...user(`${home}/.local/bin:`), ...commands], { cwd: home }),
      " passed, 0 failed",
    );
    assertHealthy(await check([...user(""), command, "doctor", "--json", "--library=embedded"], { cwd: "/" }), lib);
  });

  await t.step("its helper and TurboJPEG need no glibc newer than 2.27", () => assertLoadsOnOldestJetPack(unpacked));

  await t.step("an upgrade leaves a running service its files, and a later one removes them", async () => {
    await using service = await spawnService([], { command: [...user(""), command], cwd: "/" });
    const before = await Deno.realPath(command);
    assertStringIncludes((await install()).stdout, "Restart it");
    assertNotEquals(await Deno.realPath(command), before);
    await assertComplete(service);
    await service.stop();
    assertEquals((await install()).code, 0);
    assertEquals(await releases(), [await Deno.readLink(`${lib}/current`)]);
  });

  await t.step("installations at the same time leave one release that works", async () => {
    assertEquals((await Promise.all([install(), install()])).map(({ code }) => code), [0, 0]);
    assertEquals(await releases(), [await Deno.readLink(`${lib}/current`)]);
    assertStringIncludes(await check([...user(""), command, "--version"], { cwd: "/" }), "vpi-rest ");
  });

  await t.step("the installer says how to mend a PATH that lacks the command, or finds another", async () => {
    const advice = (await install()).stdout.match(/is not on your PATH.*\n(.*)/)?.[1];
    assertEquals(await check([...user(""), "sh", "-c", `${advice}; command -v vpi-rest`]), `${command}\n`);
    assertStringIncludes(
      (await install(`${unpacked}:${home}/.local/bin:`)).stdout,
      `finds ${unpacked}/vpi-rest instead`,
    );
  });

  await t.step("the container file's entry point, user and settings serve with a token", async () => {
    const file = await Deno.readTextFile(`${unpacked}/deploy/Containerfile`);
    const field = (pattern: RegExp) => file.match(pattern)![1]!;
    const entryPoint: string[] = JSON.parse(field(/^ENTRYPOINT (.+)/m).replace(field(/^COPY \. (.+)/m), unpacked));
    const settings = Object.fromEntries([...file.matchAll(/^ENV (VPI_\w+)=(.+)/gm)].map((match) => match.slice(1)));
    const start = asUser(Number(field(/^USER (\d+)/m)), {
      ...settings,
      HOME: "/nonexistent",
      VPI_REST_TOKEN: "secret",
    });
    await using service = await spawnService(["--host", "127.0.0.1"], { command: [...start, ...entryPoint], cwd: "/" });
    assertEquals((await service.get("/v1/system", { authorization: "Bearer secret" })).library.kind, "embedded");
  });

  await t.step("a release that does not run leaves the installed one as it was", async () => {
    const before = [await Deno.realPath(command), await releases()];
    await Deno.remove(`${unpacked}/app/src/service.ts`);
    const { code, stderr } = await install();
    assert(code === 1 && stderr.includes("it was not installed"), stderr);
    assertEquals([await Deno.realPath(command), await releases()], before);
  });

  await t.step("the installation outlives the unpacked archive", async () => {
    await Deno.remove(unpacked, { recursive: true });
    await using service = await spawnService([], { command: [...asUser(STRANGER), command], cwd: "/" });
    await assertComplete(service);
  });
});

Deno.test("deno task package refuses an unknown architecture", async () => {
  const { code, stderr } = await run([Deno.execPath(), "task", "package", "--arch", "mips"], { cwd: ROOT });
  assertEquals(code, 1);
  assertStringIncludes(stderr, '--arch needs x86_64 or aarch64, not "mips"');
});
