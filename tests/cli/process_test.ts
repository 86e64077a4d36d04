/** The service as a process: how it starts, refuses to start, and stops. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { assertProblem, eventually, GLOBAL, noise } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { testLibrary } from "../support/libraries.ts";
import { check, lacks, MAIN, run, spawnService } from "../support/process.ts";
import { RawClient } from "../support/socket.ts";

async function assertRefusesToStart(flags: string[], message: string, env?: Record<string, string>) {
  const { code, stdout, stderr } = await run([...MAIN, "--library", "embedded", "--port", "0", ...flags], { env });
  assertEquals([code, stdout, stderr.trim().split("\n").length], [1, "", 1], stderr);
  assertStringIncludes(stderr, message);
}

async function halfUpload(url: string) {
  const path = `${GLOBAL}/images/a?width=2&height=2&format=U8`;
  const upload = await RawClient.open(url, "PUT", path, { "content-length": 4, expect: "100-continue" });
  assertEquals((await upload.head()).status, 100);
  await upload.write(noise(2));
  return upload;
}

Deno.test("--version and --help print and exit", async () => {
  assertEquals(await check([...MAIN, "--version"]), `vpi-rest ${manifest.version}\n`);
  assertStringIncludes(await check([...MAIN, "--help"]), "Usage: vpi-rest");
});

Deno.test("no task uses -A", () => {
  assertEquals(Object.values(manifest.tasks).filter((task) => / (-A|--allow-all)\b/.test(task)), []);
});

Deno.test("the start-up line says where it listens and which library it has", async () => {
  await using service = await spawnService(["--max-objects", "7"]);
  assertMatch(`${service.logs[0]!.message}`, /http:\/\/127\.0\.0\.1:\d+ with the embedded library \(VPI 3\./);
  const { library, limits } = await service.get("/v1/system");
  assertEquals([library.kind, limits.maxObjects], ["embedded", 7]);
});

Deno.test("a taken port, a bad flag or an unsafe setting gives one line and exit status 1", async () => {
  using taken = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  await assertRefusesToStart(["--port", `${taken.addr.port}`], "already in use");
  await assertRefusesToStart([], "install", { CC: "absent-compiler" });
  await assertRefusesToStart(["--prot", "1"], "--prot");
  await assertRefusesToStart(["--host", "0.0.0.0"], "needs a token");
  await assertRefusesToStart(["--shm-group", "no-such-group"], "no-such-group");
  await assertRefusesToStart(["--library", await testLibrary("wrong-layout")], "layout");
  await assertRefusesToStart(["--tls-cert", import.meta.filename!, "--tls-key", import.meta.filename!], "--tls-cert");
});

for (const signal of ["SIGTERM", "SIGINT"] as const) {
  Deno.test(`${signal} stops new work, finishes what is running, removes regions and exits 0`, async () => {
    using shm = temporaryFolder();
    await using service = await spawnService(["--shm-dir", shm.path]);
    await service.post(`${await service.context({ id: "c" })}/regions`, { bytes: 1 });
    using upload = await halfUpload(service.url);
    const stopped = service.stop(signal);
    await eventually("it is stopping", () => service.logs.some(({ event }) => event === "stopping"));
    service.stop(signal); // As when both the terminal and `deno task` send it
    const refused = await service.send("GET", "/healthz");
    await assertProblem(refused, 503, "shutting_down");
    assertEquals(refused.headers.get("retry-after"), "1");
    await upload.write(noise(2));
    assertEquals((await upload.answer()).status, 201);
    assertEquals([(await stopped).code, shm.list()], [0, []]);
    assertEquals(service.logs.slice(-2).map(({ reason, complete }) => reason ?? complete), ["shutdown", true]);
  });
}

Deno.test("a slow download is finished before the service exits", async () => {
  await using service = await spawnService();
  const image = await service.image("U8", 6000, 6000);
  using download = await RawClient.open(service.url, "GET", `${image}/data`);
  await download.head();
  const stopped = service.stop();
  await eventually("it is stopping", () => service.logs.some(({ event }) => event === "stopping"));
  assertEquals([(await download.body(36e6)).length, (await stopped).code], [36e6, 0]);
});

Deno.test("a request that does not end is given up at the deadline", async () => {
  using shm = temporaryFolder();
  await using service = await spawnService(["--shm-dir", shm.path, "--shutdown-timeout", "0.2"]);
  await service.post(`${GLOBAL}/regions`, { bytes: 1 });
  using _upload = await halfUpload(service.url);
  assertEquals([(await service.stop()).code, shm.list(), service.logs.at(-1)!.complete], [0, [], false]);
});

Deno.test("the regions of a killed service go at the next start, and those of a running one stay", async () => {
  using shm = temporaryFolder();
  const start = () => spawnService(["--shm-dir", shm.path]);
  await using killed = await start();
  await using running = await start();
  await killed.post(`${GLOBAL}/regions`, { bytes: 1 });
  const { path } = await running.post(`${GLOBAL}/regions`, { bytes: 1 });
  await killed.stop("SIGKILL");
  assertEquals(shm.list().length, 2);
  await using _next = await start();
  assertEquals(shm.list(), [path.split("/").at(-2)]);
});

Deno.test("a region that the file system has no room for is a 507, and leaves no file", async () => {
  using shm = temporaryFolder();
  // A limit on the size of files fails the same call as a full disk.
  await using _warmCache = await spawnService();
  const command = ["sh", "-c", 'trap "" XFSZ; ulimit -f 65536; exec "$@"', "limited", ...MAIN];
  await using service = await spawnService(["--shm-dir", shm.path], { command });
  await assertProblem(service.send("POST", `${GLOBAL}/regions`, { bytes: 1e8 }), 507, "out_of_memory", "100000000");
  assertEquals([...Deno.readDirSync(`${shm.path}/${shm.list()[0]}`)], []);
  assertEquals((await service.get("/v1/system")).usage.bytes, 0);
});

Deno.test("--unix serves on a socket, takes over a dead service's, and leaves a live one alone", {
  ignore: lacks("curl"),
}, async () => {
  using folder = temporaryFolder();
  const socket = `${folder.path}/vpi.sock`;
  await (await spawnService(["--unix", socket])).stop("SIGKILL");
  await using service = await spawnService(["--unix", socket]);
  await assertRefusesToStart(["--unix", socket], "already in use");
  const answer = await check([
    "curl",
    "-sSf",
    "--unix-socket",
    socket,
    "http://any-name/v1/formats/U8?width=2&height=3",
  ]);
  assertEquals(JSON.parse(answer).byteLength, 6);
  await service.stop();
  assertEquals(folder.list(), []);
});

Deno.test("TLS serves with a certificate and key, and the token comes from the environment", {
  ignore: lacks("curl", "openssl"),
}, async () => {
  using folder = temporaryFolder();
  const [cert, key] = [`${folder.path}/cert.pem`, `${folder.path}/key.pem`];
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=IP:127.0.0.1"];
  await check(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", ...subject, "-out", cert, "-keyout", key]);
  await using service = await spawnService(["--tls-cert", cert, "--tls-key", key], { env: { VPI_REST_TOKEN: "abc" } });
  assert(service.url.startsWith("https://"));
  const curl = async (...flags: string[]) =>
    JSON.parse(await check(["curl", "-sS", "--cacert", cert, ...flags, service.url + GLOBAL]));
  assertEquals([(await curl()).status, (await curl("--oauth2-bearer", "abc")).id], [401, "global"]);
});
