import { assert, assertEquals, assertThrows } from "@std/assert";
import { availableMemory, DEFAULT_LIMITS, MiB } from "../../src/base/limits.ts";
import { emptyUsage, Quota, RECORDS } from "../../src/store/quota.ts";
import { assertProblem, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

Deno.test("an 8K RGBA frame passes the default limits, which /v1/system lists", async () => {
  await using api = await serve();
  const frame = new Uint8Array(7680 * 4320 * 4).fill(7);
  await api.ok("PUT", `${GLOBAL}/images/a?width=7680&height=4320&format=RGBA8`, frame);
  await api.ok("PUT", `${GLOBAL}/images/a`, await api.read(`${GLOBAL}/images/a/data?as=npy`));
  assertEquals([...await api.read(`${GLOBAL}/images/a/data?rect=7679,4319,1,1`)], [7, 7, 7, 7]);
  const { maxMemory, ...others } = (await api.get("/v1/system")).limits;
  assertEquals(others, DEFAULT_LIMITS);
  assert(maxMemory > 0 && maxMemory <= Deno.systemMemoryInfo().total / 2);
});

Deno.test("memory is counted with padding and regions, across contexts, and comes back on delete", async () => {
  await using api = await serve({ limits: { maxMemory: MiB } });
  const context = await api.context();
  await assertProblem(
    api.send("POST", `${GLOBAL}/images`, { format: "U8", width: 1, height: 5000 }),
    507,
    "quota_exceeded",
  );
  await api.post(`${context}/regions`, { bytes: 600_000 });
  const create = () => api.send("POST", `${GLOBAL}/arrays`, { type: "U8", capacity: 600_000 });
  await assertProblem(create(), 507, "quota_exceeded", `${MiB}`, "--max-memory");
  await api.ok("DELETE", context);
  assertEquals((await create()).status, 201);
});

Deno.test("the records of very many views count as memory, though not as their bytes", () => {
  const [quota, usage] = [new Quota({ ...DEFAULT_LIMITS, maxMemory: MiB }), emptyUsage()];
  const views = Array.from({ length: RECORDS.free + MiB / RECORDS.bytesEach }, () => quota.claim(usage, "images", 0));
  assertEquals(usage.bytes, 0);
  assertThrows(() => quota.claim(usage, "images", 0), Error, `to keep track of ${views.length} objects`);
  assertThrows(() => quota.claimMemory(usage, 1), Error, "--max-memory");
  for (const view of views.splice(RECORDS.free)) view[Symbol.dispose]();
  assertEquals(quota.claimMemory(usage, MiB).bytes, MiB);
});

Deno.test("contexts, objects, regions and locks each have a limit that names its flag", async () => {
  await using api = await serve({ limits: { maxContexts: 1, maxObjects: 2, maxRegions: 1, maxLocks: 1 } });
  const requests = [
    ["/v1/contexts", {}, "--max-contexts"],
    [`${GLOBAL}/regions`, { bytes: 1 }, "--max-regions"],
    [`${GLOBAL}/images`, { format: "U8", width: 1, height: 1 }, "--max-objects"],
  ] as const;
  for (const [path, body, flag] of requests) {
    await api.post(path, body);
    await assertProblem(api.send("POST", path, body), 507, "quota_exceeded", flag);
  }
  const image = `${GLOBAL}/images/${(await api.get(`${GLOBAL}/images`)).items[0].id}`;
  assertEquals((await api.send("PUT", `${image}?width=2&height=2&format=U8`, noise(4))).status, 200);
  await api.post(`${image}/locks`, { mode: "READ" });
  await assertProblem(api.send("POST", `${image}/locks`, { mode: "READ" }), 507, "quota_exceeded", "--max-locks");
});

Deno.test("a side past --max-side is refused however the image would come to be, and 16K is not", async () => {
  await using api = await serve();
  await api.image("U8", 16_384, 1, { id: "a" });
  await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 70_000 });
  const requests = [
    ["POST", `${GLOBAL}/images`, { format: "U8", width: 1, height: 70_000 }],
    ["POST", `${GLOBAL}/images`, { format: "U8", width: 70_000, height: 1, memory: { region: "r" } }],
    ["PUT", `${GLOBAL}/images/a?format=U8&width=70000&height=1`, noise(70_000)],
    ["PUT", `${GLOBAL}/images/b`, new Uint8Array([...new TextEncoder().encode("P5 70000 1 255 "), ...noise(70_000)])],
    ["POST", `${GLOBAL}/operations/rescale`, { input: "a", output: "b", width: 100_000_000, height: 1 }],
  ] as [string, string, unknown][];
  for (const request of requests) await assertProblem(api.send(...request), 413, "too_large", "65536", "--max-side");
  assertEquals(api.service.usage.images, 1);
  await using roomy = await serve({ limits: { maxSide: 70_000 } });
  await roomy.image("U8", 70_000, 1);
});

Deno.test("a body past a limit is refused from its head alone, or once it gets there", async () => {
  await using api = await serve({ limits: { maxBody: MiB, maxJson: 1000, maxMemory: 2 * MiB } });
  async function promise(path: string, length: number) {
    using client = await RawClient.open(api.url, "PUT", path, { "content-length": length });
    return await client.answer();
  }
  await assertProblem(promise(`${GLOBAL}/images/a`, 2 ** 40), 413, "too_large", `${2 ** 40}`, `${MiB}`, "--max-body");
  await assertProblem(promise("/v1/contexts/a", 1001), 413, "too_large", "1001", "1000", "--max-json");
  await assertProblem(promise(`${GLOBAL}/images/a?width=1&height=100000&format=U8`, 100_000), 507, "quota_exceeded");
  const chunked = (length: number) => new Blob([new Uint8Array(length).fill(32)]).stream();
  await assertProblem(
    api.send("PUT", `${GLOBAL}/images/a`, chunked(8 * MiB)),
    413,
    "too_large",
    "at least",
    "--max-body",
  );
  await assertProblem(api.send("POST", "/v1/contexts", chunked(1001)), 413, "too_large", "--max-json");
  assertEquals(api.service.transfers.describe().bytes, 0);
});

Deno.test("JSON that is too deep or has too many values is refused before it is parsed", async () => {
  await using api = await serve();
  await assertProblem(
    api.send("POST", "/v1/contexts", "[".repeat(1e6)),
    413,
    "too_large",
    "1000000",
    "--max-json-depth",
  );
  await assertProblem(api.send("POST", "/v1/contexts", { backends: Array(1e5).fill(0) }), 413, "too_large", "values");
  await assertProblem(api.send("POST", "/v1/contexts", { id: `\\"${"[".repeat(99)}` }), 422, "invalid_request");
});

Deno.test("a decoder's memory counts against the bytes in flight", async () => {
  await using roomy = await serve();
  const png = await roomy.read(`${await roomy.image("RGB8", 2000, 2000)}/data?as=png`);
  await using tight = await serve({ limits: { maxInFlight: 4 * MiB } });
  assert(png.length < MiB);
  await assertProblem(tight.send("PUT", `${GLOBAL}/images/a`, png), 413, "too_large", "--max-in-flight");
});

Deno.test("availableMemory() takes the lowest of the machine and the cgroups above the process", () => {
  const machine = { "/proc/meminfo": "MemTotal:        8000 kB\n" };
  const given = (files: Record<string, string>) =>
    availableMemory({ readText: (path) => ({ ...machine, ...files })[path] });
  assertEquals(given({ "/proc/self/cgroup": "0::/a\n", "/sys/fs/cgroup/a/memory.max": "max\n" }), 8_192_000);
  assertEquals(given({ "/proc/self/cgroup": "0::/a/b\n", "/sys/fs/cgroup/a/memory.max": "5000\n" }), 5000);
  assertEquals(
    given({ "/proc/self/cgroup": "4:cpu,memory:/a\n", "/sys/fs/cgroup/memory/memory.limit_in_bytes": "6000" }),
    6000,
  );
});
