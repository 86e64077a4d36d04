/** What must not end or freeze the process, and what still must. */
import { assert, assertEquals } from "@std/assert";
import { JsonLog } from "../../src/base/log.ts";
import { assertProblem, assertSameBytes, Client, eventually, GLOBAL, noise } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { MAIN, run, spawnService } from "../support/process.ts";

const WITHOUT_CORE_FILES = ["sh", "-c", 'ulimit -c 0; exec "$@"', "limited"];

Deno.test("at the limit of open files the data is kept, and it serves again when some are free", async () => {
  using shm = temporaryFolder();
  const command = ["sh", "-c", 'ulimit -n 128; exec "$@"', "limited", ...MAIN];
  await using service = await spawnService(["--shm-dir", shm.path], { command });
  const image = `${GLOBAL}/images/a`;
  await service.ok("PUT", `${image}?width=4&height=4&format=U8`, noise(16));
  const logged = (event: string) => service.logs.filter((entry) => entry.event === event).length;
  {
    using idle = new DisposableStack();
    const address = { hostname: "127.0.0.1", port: Number(new URL(service.url).port) };
    for (let count = 0; count < 160; count++) idle.use(await Deno.connect(address).catch(() => undefined));
    await eventually("it has run out", () => logged("not_listening"));
    assertSameBytes(await service.read(`${image}/data`), noise(16), "On a connection from before, the data");
    // The first picture loads a codec, which takes descriptors.
    await service.read(`${image}/data?as=png`);
  }
  const fresh = { connection: "close" };
  await eventually("it is back", () => logged("listening_again"));
  for (const _ of [1, 2]) assertSameBytes(await service.read(`${image}/data`, fresh), noise(16));
  assertEquals([logged("not_listening"), (await service.stop()).code], [1, 0]);
  assertEquals(service.logs.at(-1)!.complete, true);
});

Deno.test("a log that nobody reads holds up neither requests nor the exit", async () => {
  const [program, ...args] = [...MAIN, "--library", "embedded", "--port", "0", "--access-log"];
  const child = new Deno.Command(program!, { args, stdout: "piped" }).spawn();
  const output = child.stdout.getReader();
  try {
    const client = new Client(JSON.parse(new TextDecoder().decode((await output.read()).value).split("\n")[0]!).url);
    // Several times what a pipe holds.
    for (let count = 0; count < 500; count++) {
      await assertProblem(client.send("GET", `/${"x".repeat(250)}`), 404, "not_found");
    }
  } finally {
    child.kill();
    assertEquals((await child.status).code, 0);
    await output.cancel();
  }
});

Deno.test("a log that falls behind stays small, keeps errors, and says how many lines it dropped", async () => {
  const reader = Promise.withResolvers<void>();
  let text = "";
  const output = new JsonLog(async (bytes) => {
    await reader.promise;
    const taken = bytes.subarray(0, 100_000);
    text += new TextDecoder().decode(taken);
    return taken.length;
  });
  for (let count = 0; count < 5000; count++) output.log("info", "request", { path: "x".repeat(1000) });
  output.log("error", "important");
  reader.resolve();
  await output.flushed();
  const lines = text.trimEnd().split("\n").map((line) => JSON.parse(line));
  assert(text.length < 2_000_000);
  assertEquals(lines.slice(-2).map(({ event }) => event), ["important", "log_dropped"]);
  assertEquals(lines.length - 2 + lines.at(-1).lines, 5000);

  const gone = new JsonLog(() => Promise.reject(new Deno.errors.BrokenPipe()));
  gone.log("info", "unread");
  await gone.flushed();
});

Deno.test("an uncaught exception or rejection is logged, and a SIGBUS from elsewhere still ends it", async () => {
  using shm = temporaryFolder();
  const [deno, verb, ...rest] = MAIN;
  const command = [
    ...WITHOUT_CORE_FILES,
    deno!,
    verb!,
    "--preload",
    `${import.meta.dirname}/fail_on_signal.ts`,
    ...rest,
  ];
  await using service = await spawnService(["--shm-dir", shm.path], { command });
  await service.post(`${GLOBAL}/regions`, { bytes: 1 });
  Deno.kill(service.pid, "SIGUSR2");
  const tasks = () => service.logs.filter(({ event }) => event === "background_failed").map(({ task }) => task);
  await eventually("both are logged", () => tasks().length === 2);
  assertEquals(tasks().sort(), ["uncaught exception", "unhandled rejection"]);
  assertEquals((await service.get("/v1/system")).usage.regions, 1);
  assertEquals((await service.stop("SIGBUS")).signal, "SIGBUS");
});

Deno.test("a fault in a mapping that is no region's still ends the process", async () => {
  using shm = temporaryFolder();
  const script = `${import.meta.dirname}/foreign_fault.ts`;
  const { code, stdout } = await run([...WITHOUT_CORE_FILES, ...MAIN.slice(0, -1), script, shm.path]);
  assertEquals([stdout, code], ["survived the region\n", 128 + 7]);
});
