import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { exists, listFiles } from "../../ffi/cc/cache.ts";
import { check, ROOT, run, spawnService } from "../support/process.ts";
import { manualCommand } from "./manual.ts";
import { assertComplete, assertHealthy, asUser, IS_ROOT, namesIn, publicFolder, STRANGER } from "./support.ts";

const DOCTOR = ["doctor", "--json", "--library", "embedded"];

Deno.test("deno task install, from a clone of the last commit", async (t) => {
  using scratch = publicFolder();
  const [clone, tools, prefix] = ["my clone", "tools", "it's a prefix"].map((name) => `${scratch.path}/${name}`) as [
    string,
    string,
    string,
  ];
  const command = `${prefix}/bin/vpi-rest`;
  await check(["git", "clone", "--quiet", pathToFileURL(ROOT).href, clone]);
  // Like the one that `npx deno` runs, this Deno and its cache will be gone later.
  await Deno.mkdir(tools);
  await Deno.copyFile(Deno.execPath(), `${tools}/deno`);
  const env = {
    DENO_INSTALL_ROOT: prefix,
    DENO_DIR: `${tools}/cache`,
    PATH: `${tools}:${prefix}/bin:${Deno.env.get("PATH")}`,
  };
  const install = await manualCommand("installation", "From a checkout");
  const output = await check(["sh", "-c", 'umask 077 && exec "$@"', "sh", ...install], { cwd: clone, env });

  await t.step("puts the command on the PATH, and leaves the checkout clean", async () => {
    assertStringIncludes(output, " passed, 0 failed");
    assert(!output.includes("PATH"), output);
    assertEquals(await check(["git", "status", "--porcelain", "--ignored"], { cwd: clone }), "");
  });

  await t.step("carries the console, and the locked packages that the service needs but no others", async () => {
    const app = `${prefix}/lib/vpi-rest/current/app`;
    await check(["diff", "-r", `${clone}/routes`, `${app}/routes`]);
    const locked = Object.keys(JSON.parse(await Deno.readTextFile(`${clone}/deno.lock`)).npm);
    const packages = (await namesIn(`${app}/node_modules/.deno`)).filter((name) => name.includes("@"));
    for (const name of packages) assert(locked.some((it) => it.split("_")[0] === name.replace("+", "/")), name);
    const needed = ["@julusian+jpeg-turbo", "sharp", "swagger-ui-dist"];
    const has = (name: string) => packages.some((it) => it.startsWith(`${name}@`));
    assertEquals([...needed, "fast-check", "playwright-core", "cmake-js"].filter(has), needed);
  });

  for (const folder of [clone, tools]) await Deno.remove(folder, { recursive: true });

  await t.step("has a manual whose every link leads to a file of the installation", async () => {
    const release = await Deno.realPath(`${prefix}/lib/vpi-rest/current`);
    const pages = new Set(await listFiles(`${release}/docs`, ".md"));
    assert(pages.size > 0);
    for (const page of pages) {
      for (const [, link] of (await Deno.readTextFile(page)).matchAll(/\]\((?!http)([^)#]+)/g)) {
        const target = resolve(dirname(page), link!);
        assert(target.startsWith(`${release}/`) && await exists(target), `${page} links to ${link}`);
        if (target.endsWith(".md")) pages.add(target);
      }
    }
  });

  await t.step("works without the checkout, Deno, a cache, a compiler or a home", async () => {
    await using service = await spawnService([], { command: [...asUser(STRANGER), command], cwd: "/" });
    await assertComplete(service);
  });

  await t.step({
    name: "works without a network, and as the systemd unit's user would",
    ignore: !IS_ROOT || (await run(["unshare", "--net", "true"])).code !== 0,
    async fn() {
      const user = asUser(STRANGER, { HOME: "/", XDG_CACHE_HOME: `${scratch.path}/read-only` });
      const { stdout, stderr } = await run(["unshare", "--net", ...user, command, ...DOCTOR], { cwd: "/" });
      assertEquals(stderr, "");
      assertHealthy(stdout, prefix);
    },
  });

  await t.step("ignores configuration in the working folder and above the prefix", async () => {
    const work = `${scratch.path}/work`;
    await Deno.mkdir(work);
    const packages = { type: "commonjs", workspaces: ["other"], dependencies: { hono: "file:./absent" } };
    for (const folder of [work, dirname(prefix)]) {
      await Deno.writeTextFile(`${folder}/deno.json`, '{"workspace":["./other"],"imports":{"hono":"./absent.ts"}}');
      await Deno.writeTextFile(`${folder}/package.json`, JSON.stringify(packages));
    }
    const { stdout, stderr } = await run([command, ...DOCTOR], { cwd: work, env: { DENO_DIR: `${tools}/cache` } });
    assertEquals(stderr, "");
    assertHealthy(stdout, prefix);
    assertEquals(await namesIn(work), ["deno.json", "package.json"]);
  });

  await t.step("becomes the service, so that signals reach it, and keeps the working folder", async () => {
    await Deno.writeTextFile(`${scratch.path}/my token`, "secret");
    const flags = ["--token-file", "my token"];
    await using service = await spawnService(flags, { command: [...asUser(STRANGER), command], cwd: scratch.path });
    assertEquals((await service.send("GET", "/v1/system")).status, 401);
    assertEquals((await service.stop("SIGTERM")).code, 0);
    assertEquals(service.logs.map(({ event }) => event), ["listening", "stopping", "stopped"]);
  });

  await t.step("gives the systemd unit a command that passes systemd-analyze verify", async () => {
    // The unit's command line would need quotes for this prefix.
    await Deno.symlink(prefix, `${scratch.path}/local`);
    const unit = await Deno.readTextFile(`${prefix}/lib/vpi-rest/current/deploy/vpi-rest.service`);
    await Deno.writeTextFile(`${scratch.path}/vpi-rest.service`, unit.replace("/usr/local", `${scratch.path}/local`));
    const { code, stderr } = await run(["systemd-analyze", "verify", `${scratch.path}/vpi-rest.service`]);
    // An unknown setting is only a warning, and the system's own units may have some too.
    assertEquals([code, stderr.split("\n").filter((line) => line.includes("vpi-rest"))], [0, []]);
  });

  await t.step("is removed whole by the manual's command", async () => {
    await check(await manualCommand("installation", "Upgrading and removing"), { env: { PREFIX: prefix } });
    assertEquals([await namesIn(`${prefix}/bin`), await namesIn(`${prefix}/lib`)], [[], []]);
  });
});

Deno.test("the manual's command installs from a git URL, and leaves no clone", async () => {
  using scratch = publicFolder();
  using temporary = publicFolder();
  const env = { URL: pathToFileURL(ROOT).href, DENO_INSTALL_ROOT: scratch.path, TMPDIR: temporary.path };
  await check(await manualCommand("installation", "From a git URL"), { cwd: scratch.path, env });
  assertStringIncludes(await check([`${scratch.path}/bin/vpi-rest`, "--version"]), "vpi-rest ");
  assertEquals(await namesIn(temporary.path), []);
});

Deno.test("deno task install takes a relative prefix from the folder where it was typed", async () => {
  const task = ["env", "-u", "INIT_CWD", Deno.execPath(), "task", "install", "--dry-run", "--prefix", "here"];
  assertEquals(await check(task, { cwd: `${ROOT}/docs` }), `Installing into ${ROOT}/docs/here\n`);
});

Deno.test("deno task install says what to do without a compiler, and installs nothing", async () => {
  using scratch = publicFolder();
  const task = [Deno.execPath(), "task", "install", "--prefix", scratch.path];
  const { code, stderr } = await run(task, { cwd: ROOT, env: { CC: "absent-cc" } });
  assertStringIncludes(stderr, "vpi-rest: The first start needs a C compiler");
  assertEquals([code, await namesIn(scratch.path)], [1, []]);
});
