import { assert, assertEquals } from "@std/assert";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { emptyUsage } from "../../src/store/quota.ts";
import { assertProblem, assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

const INVALID_OPERATION = 6;

/** A copy of the embedded library, so that its count of objects is this test's alone. */
async function privateLibrary() {
  const folder = temporaryFolder();
  const path = `${folder.path}/copy.so`;
  await Deno.copyFile(await EMBEDDED.path(), path);
  const library = Deno.dlopen(path, {
    vpiEmbeddedLiveObjects: { parameters: [], result: "i32" },
    vpiContextPop: { parameters: ["buffer"], result: "i32" },
  });
  return {
    path,
    liveObjects: library.symbols.vpiEmbeddedLiveObjects,
    // The service runs on this thread, and only an empty stack refuses a pop.
    stackIsEmpty: () => library.symbols.vpiContextPop(new BigUint64Array(1)) === INVALID_OPERATION,
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

Deno.test("a context is created, listed, changed and deleted", async () => {
  await using api = await serve();
  const { status, headers, json } = await api.send("POST", "/v1/contexts", { id: "a", maxThreads: 2 });
  assertEquals([status, headers.get("location")], [201, "/v1/contexts/a"]);
  const usage = {
    images: 0,
    arrays: 0,
    regions: 0,
    locks: 0,
    feeds: 0,
    readers: 0,
    pipelines: 0,
    tickets: 0,
    bytes: 0,
  };
  assertEquals(json, {
    id: "a",
    backends: ["CPU"],
    flags: "0x1",
    maxThreads: 2,
    cudaDevice: null,
    ttlSeconds: null,
    usage,
  });
  assertEquals((await api.get("/v1/contexts")).items.map(({ id }: { id: string }) => id), ["global", "a"]);
  const changed = (await api.ok("PATCH", "/v1/contexts/a", { maxThreads: null, ttlSeconds: 900 })).json;
  assertEquals([changed.maxThreads, changed.ttlSeconds], [null, 900]);
  await assertProblem(api.send("POST", "/v1/contexts", { id: "a" }), 409, "id_taken");
  await assertProblem(api.send("POST", "/v1/contexts", { backends: ["PVA"] }), 422, "backend_unavailable", "PVA");
  assertEquals((await api.send("DELETE", "/v1/contexts/a")).status, 204);
  await assertProblem(api.send("GET", "/v1/contexts/a/images"), 404, "not_found", 'context "a"');
});

Deno.test("global can neither be deleted nor expire", async () => {
  await using api = await serve();
  await assertProblem(api.send("DELETE", GLOBAL), 409, "global_context");
  await assertProblem(api.send("PATCH", GLOBAL, { ttlSeconds: 1 }), 409, "global_context");
  await assertProblem(api.send("POST", "/v1/contexts", { id: "global" }), 409, "id_taken");
});

Deno.test("PUT creates a context, is safe to repeat, and refuses other settings", async () => {
  await using api = await serve();
  const put = (body?: unknown, id = "cam") => api.send("PUT", `/v1/contexts/${id}`, body);
  assertEquals((await put({ ttlSeconds: 60 })).status, 201);
  const image = await api.image("U8", 1, 1, {}, "/v1/contexts/cam");
  assertEquals((await put({ id: "cam", ttlSeconds: 60 })).status, 200);
  await assertProblem(put(), 409, "id_taken", "ttlSeconds");
  await assertProblem(put({ id: "other" }), 422, "invalid_request", "other");
  await assertProblem(put({}, "-x"), 422, "invalid_request", "is not an id");
  await api.get(image);
});

Deno.test("interleaved requests keep each object in its own context, and leave VPI's stack empty", async () => {
  using library = await privateLibrary();
  await using api = await serve({ library: library.path });
  const contexts = [GLOBAL, await api.context(), await api.context(), await api.context()];
  const contentOf = (context: number, index: number) => noise(300 * 300, context * 100 + index);
  async function checked<T>(request: Promise<T>) {
    const result = await request;
    assert(library.stackIsEmpty());
    return result;
  }
  // Context n gets 5 + n images and as many arrays, so that no two contexts free the same number.
  await Promise.all(contexts.flatMap((context, number) =>
    Array.from({ length: 5 + number }, async (_, index) => {
      const image = await checked(api.image("U8", 300, 300, { id: `i${index}` }, context));
      await checked(api.ok("PUT", `${image}/data`, contentOf(number, index)));
      assertEquals((await checked(api.send("PUT", `${image}/data`, noise(7)))).status, 422);
      await checked(api.array("F32", 4, {}, context));
      // VPI itself refuses this one, between the push and the pop.
      const opaque = await checked(api.image("U8_BL", 2, 2, { restrictMemUsage: true }, context));
      assert((await checked(api.send("GET", `${opaque}/data`))).json.vpiStatus);
      await checked(api.ok("DELETE", opaque));
    })
  ));
  assertEquals(library.liveObjects(), 3 + 2 * (5 + 6 + 7 + 8));

  // Past the service, so that only VPI's own record of ownership decides what goes.
  const doomed = api.service.contexts.get(contexts[2]!.split("/").pop()!);
  doomed.handle[Symbol.dispose]();
  api.service.contexts.remove(doomed);
  assertEquals(library.liveObjects(), 2 + 2 * (5 + 6 + 8));
  await api.ok("DELETE", contexts[1]!);
  assertEquals(library.liveObjects(), 1 + 2 * (5 + 8));
  for (const number of [0, 3]) {
    assertSameBytes(await api.read(`${contexts[number]}/images/i4/data`), contentOf(number, 4));
  }
});

Deno.test("deleting a context frees all that it owns, locks included", async () => {
  using library = await privateLibrary();
  await using api = await serve({ library: library.path });
  const context = await api.context();
  const { id: region, path } = await api.post(`${context}/regions`, { bytes: 100 });
  const image = await api.image("U8", 8, 8, { id: "in", memory: { region } }, context);
  await api.post(`${context}/operations/histogram`, { input: "in", output: "counts" });
  const view = await api.post(`${image}/views`, { x: 0, y: 0, width: 2, height: 2 });
  await api.post(`${context}/images/${view.id}/locks`, { mode: "WRITE" });
  await assertProblem(api.send("GET", `${GLOBAL}/images/in`), 404, "not_found");
  await api.ok("DELETE", context);
  assertEquals((await api.get("/v1/system")).usage, { contexts: 0, ...emptyUsage() });
  assertEquals([library.liveObjects(), await Deno.stat(path).catch(() => "gone")], [0, "gone"]);
});

Deno.test("a context expires when it is left alone, but not during a request", async () => {
  await using api = await serve();
  const [idle, busy] = [await api.context(), await api.context()];
  const image = await api.image("U8", 2, 2, {}, busy);
  await api.image("U8", 2, 2, {}, idle);
  using upload = await RawClient.open(api.url, "PUT", `${image}/data`, { "content-length": 4, expect: "100-continue" });
  assertEquals((await upload.head()).status, 100);
  await api.ok("PATCH", busy, { ttlSeconds: 0.02 });
  await api.ok("PATCH", idle, { ttlSeconds: 0.1 });
  await eventually("the idle context has expired", () => api.service.usage.contexts === 1);
  await upload.write(noise(4));
  assertEquals((await upload.head()).status, 204);
  await eventually("the other has too", () => api.service.usage.contexts === 0);
  assertEquals(api.service.usage.bytes, 0);
  assertEquals(api.logs.filter(({ reason }) => reason === "expired").length, 2);
});

Deno.test("cudaDevice retains that device's primary context, and releases it with the context", async () => {
  const cudaDriver = await testLibrary("cuda");
  const { symbols } = Deno.dlopen(cudaDriver, { recordedCalls: { parameters: [], result: "pointer" } });
  const calls = () =>
    Deno.UnsafePointerView.getCString(symbols.recordedCalls()!).split("\n").filter((it) => it.includes("Primary"));
  await using api = await serve({ cudaDriver, limits: { maxContexts: 1 } });
  await assertProblem(api.send("POST", "/v1/contexts", { cudaDevice: 2 }), 422, "backend_unavailable", "2");
  const context = await api.context({ cudaDevice: 1 });
  assertEquals((await api.get(context)).cudaDevice, 1);
  await assertProblem(api.send("POST", "/v1/contexts", { cudaDevice: 0 }), 507, "quota_exceeded");
  assertEquals(calls(), ["cuDevicePrimaryCtxRetain 1"]);
  await api.ok("DELETE", context);
  assertEquals(calls(), ["cuDevicePrimaryCtxRetain 1", "cuDevicePrimaryCtxRelease_v2 1"]);
});

Deno.test("cudaDevice without a driver gives 422", async () => {
  await using api = await serve({ cudaDriver: "libcuda-that-is-absent.so" });
  await assertProblem(api.send("POST", "/v1/contexts", { cudaDevice: 0 }), 422, "backend_unavailable", "CUDA driver");
});
