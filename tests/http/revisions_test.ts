/** ETags, conditions, and waiting for the next revision. */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { assertProblem, assertSameBytes, type Client, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

const IMAGE = `${GLOBAL}/images/a`;
const RAW = "?width=2&height=2&format=U8";

async function tagOf(api: Client, path: string, headers?: Record<string, string>): Promise<string> {
  return (await api.ok("GET", path, undefined, headers)).headers.get("etag")!;
}

/** Starts a wait, and makes sure that the service has it before anything else happens. */
async function waitFor(api: Client, path: string) {
  const client = await RawClient.open(api.url, "GET", path);
  for (let trip = 0; trip < 2; trip++) await api.get("/healthz");
  return client;
}

for (const kind of ["image", "array"] as const) {
  const create = (api: Client, context = GLOBAL) =>
    kind === "image" ? api.image("U8", 2, 2, { id: "a" }, context) : api.array("U8", 4, { id: "a" }, context);

  Deno.test(`an ${kind}'s data has its revision, and If-None-Match gives 304 until it changes`, async () => {
    await using api = await serve();
    const object = await create(api), data = `${object}/data`;
    const written = await api.ok("PUT", data, noise(4));
    const { headers } = await api.ok("GET", data);
    const etag = headers.get("etag")!;
    assertEquals(headers.get("vpi-revision"), `${(await api.get(object)).revision}`);
    assertEquals(written.headers.get("etag"), etag);
    for (const condition of [etag, `W/${etag}`, `"other", ${etag}`, etag.slice(1, -1), "*"]) {
      const { status, bytes, headers } = await api.send("GET", data, undefined, { "if-none-match": condition });
      assertEquals([status, bytes.length, headers.get("etag")], [304, 0, etag]);
    }
    await api.ok("GET", `${data}?as=npy`, undefined, { "if-match": etag, "if-none-match": etag });
    await api.ok("PUT", data, noise(4, 2));
    assertSameBytes(await api.read(data, { "if-none-match": etag }), noise(4, 2));
    await assertProblem(api.send("GET", data, undefined, { "if-match": etag }), 412, "precondition_failed");
  });

  Deno.test(`of writers that hold one ETag of an ${kind}, exactly one succeeds`, async () => {
    await using api = await serve();
    const object = await create(api), data = `${object}/data`;
    const condition = { "if-match": await tagOf(api, `${data}?as=json`) };
    // All have passed the early check before any body arrives.
    const writers = await Promise.all(
      [0, 1, 2].map(() => RawClient.open(api.url, "PUT", data, { ...condition, "content-length": 4 })),
    );
    await api.get("/healthz");
    const statuses = [];
    for (const [seed, writer] of writers.entries()) {
      using _ = writer;
      await writer.write(noise(4, seed));
      statuses.push((await writer.head()).status);
    }
    assertEquals(statuses, [204, 412, 412]);
    for (const [method, path] of [["PUT", data], ["DELETE", `${object}?force=true`]] as const) {
      const current = await tagOf(api, data);
      for (
        const refused of [condition, { "if-match": `W/${current}` }, { "if-none-match": "*" }, {
          "if-none-match": current,
        }]
      ) {
        await assertProblem(api.send(method, path, noise(4, 9), refused), 412, "precondition_failed");
      }
      assertSameBytes(await api.read(data), noise(4, 0));
      await api.ok(method, path, noise(4, 0), { "if-match": current });
    }
  });

  Deno.test(`no ETag of an ${kind} comes again after a delete, in a new context, or after a restart`, async () => {
    const tags = [];
    for (let start = 0; start < 2; start++) {
      await using api = await serve();
      for (let life = 0; life < 2; life++) {
        const context = await api.context({ id: "c" });
        for (let round = 0; round < 2; round++) {
          const object = await create(api, context);
          tags.push(await tagOf(api, `${object}/data`));
          await api.ok("DELETE", object);
        }
        await api.ok("DELETE", context);
      }
    }
    assertEquals(new Set(tags).size, 8);
  });

  Deno.test(`after= waits for an ${kind}'s next revision, and gives 304 if none comes`, async () => {
    await using api = await serve();
    const object = await create(api), data = `${object}/data`;
    const { revision } = await api.get(object);
    await api.ok("GET", `${data}?after=${revision - 1}`);
    const { status, headers } = await api.send("GET", `${data}?after=${revision}&timeoutSeconds=0.05`);
    assertEquals([status, headers.get("vpi-revision")], [304, `${revision}`]);

    using next = await waitFor(api, `${data}?after=${revision}`);
    using never = await waitFor(api, `${data}?after=${revision + 99}`);
    await api.ok("PUT", data, noise(4));
    assertSameBytes((await next.answer()).bytes, noise(4));
    await api.ok("DELETE", object);
    await assertProblem(never.answer(), 404, "not_found");
  });
}

Deno.test("each form of the data has its own ETag", async () => {
  await using api = await serve();
  const data = `${await api.image("NV12", 8, 8)}/data`;
  const queries =
    "plane=0 plane=1 rect=0,0,2,2 rect=0,2,2,2 as=png as=jpeg as=jpeg&quality=5 as=jpeg&width=4 as=jpeg&height=2";
  const tags = [await tagOf(api, data), await tagOf(api, data, { accept: "image/tiff" })];
  tags.push(await tagOf(api, `${data}?compress=true`, { "accept-encoding": "gzip" }));
  for (const query of queries.split(" ")) tags.push(await tagOf(api, `${data}?${query}`));
  assertEquals(new Set(tags).size, tags.length);
});

Deno.test("whatever changes the data changes the ETag", async () => {
  await using api = await serve();
  await api.ok("PUT", IMAGE + RAW, noise(4));
  await api.post(`${IMAGE}/views`, { id: "view", x: 0, y: 0, width: 1, height: 1 });
  await api.image("U8", 2, 2, { id: "other" });
  const [view, array] = [`${GLOBAL}/images/view`, await api.array("U8", 4)];
  const changes: [object: string, change: () => Promise<unknown>][] = [
    [IMAGE, () => api.ok("PUT", `${view}/data`, noise(1))],
    [view, () => api.ok("PUT", `${IMAGE}/data`, noise(4))],
    [view, () => api.ok("PUT", `${view}/view`, { x: 1, y: 1 })],
    [IMAGE, () => api.post(`${GLOBAL}/operations/flip`, { input: "other", output: "a", mode: "BOTH" })],
    [array, () => api.ok("PATCH", array, { size: 2 })],
  ];
  for (const [object, change] of changes) {
    const before = await tagOf(api, `${object}/data`);
    await change();
    assertNotEquals(await tagOf(api, `${object}/data`), before, `${change}`);
  }
});

Deno.test("a wrapper, which another process may write, never matches", async () => {
  await using api = await serve();
  await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 4 });
  const data = `${await api.image("U8", 2, 2, { memory: { region: "r" } })}/data`;
  const etag = await tagOf(api, data);
  assertEquals((await api.send("GET", data, undefined, { "if-none-match": etag })).status, 200);
  await assertProblem(api.send("PUT", data, noise(4), { "if-match": etag }), 412, "precondition_failed", "lock");
  await api.ok("PUT", data, noise(4), { "if-match": "*" });
});

Deno.test("a PUT of an image can be made to only create, or only replace", async () => {
  await using api = await serve();
  const put = (headers: Record<string, string>) => api.send("PUT", IMAGE + RAW, noise(4), headers);
  await assertProblem(put({ "if-match": "*" }), 412, "precondition_failed");
  using late = await RawClient.open(api.url, "PUT", IMAGE + RAW, { "if-none-match": "*", "content-length": 4 });
  await api.get("/healthz");
  const { status, headers } = await put({ "if-none-match": "*" });
  assertEquals(status, 201);
  await late.write(noise(4, 2));
  await assertProblem(late.answer(), 412, "precondition_failed", "exists");
  assertEquals((await put({ "if-match": headers.get("etag")! })).status, 200);
});

Deno.test("a change that would ignore a range or a condition is refused", async () => {
  await using api = await serve();
  const [context, array] = [await api.context(), await api.array("U8", 8)];
  const range = { "content-range": "bytes 4-7/8" };
  await assertProblem(api.send("PUT", `${array}/data`, noise(4), range), 400, "malformed_body", "offset=");
  await assertProblem(api.send("DELETE", context, undefined, { "if-match": '"a"' }), 412, "precondition_failed");
  await assertProblem(api.send("DELETE", context, undefined, { "if-none-match": "*" }), 422, "invalid_request");
  assertEquals((await api.get(array)).size, 0);
  await api.ok("DELETE", context, undefined, { "if-match": "*" });
});

Deno.test("a wait outlasts a writer's lock, and gets what the writer left", async () => {
  await using api = await serve();
  const { revision } = (await api.ok("PUT", IMAGE + RAW, noise(4))).json;
  using waiting = await waitFor(api, `${IMAGE}/data?after=${revision}`);
  const { id } = await api.post(`${IMAGE}/locks`, { mode: "WRITE" });
  for (const seed of [2, 3]) await api.ok("PUT", `${IMAGE}/data`, noise(4, seed), { "vpi-lock": id });
  await api.ok("DELETE", `${IMAGE}/locks/${id}`);
  assertSameBytes((await waiting.answer()).bytes, noise(4, 3));
});

Deno.test("a wait ends with its client, its context or the service, and a wrong one never starts", async () => {
  await using api = await serve({ accessLog: true });
  const context = await api.context();
  const [inner, outer] = [await api.image("U8", 2, 2, {}, context), await api.image("U8", 2, 2)];
  await assertProblem(api.send("GET", `${outer}/data?after=99&plane=3`), 422, "invalid_request", "plane");
  await assertProblem(api.send("GET", `${outer}/data?timeoutSeconds=1`), 422, "invalid_request", "after=");
  (await waitFor(api, `${outer}/data?after=99&timeoutSeconds=3600`)).connection.close();
  await eventually("the wait is over", () => api.logs.some(({ code }) => code === "client_gone"));
  using first = await waitFor(api, `${inner}/data?after=99`);
  using second = await waitFor(api, `${outer}/data?after=99`);
  await api.ok("DELETE", context);
  await assertProblem(first.answer(), 404, "not_found");
  api.service.beginStopping();
  await assertProblem(second.answer(), 503, "shutting_down");
});

Deno.test("a page from an allowed origin may send conditions and read revisions", async () => {
  const origin = "https://a.example";
  await using api = await serve({ access: { allowOrigins: [origin] } });
  const data = `${await api.image("U8", 2, 2)}/data`;
  const header = async (method: string, name: string) =>
    (await api.ok(method, data, undefined, { origin })).headers.get(name)!;
  assert(/If-Match, If-None-Match/.test(await header("OPTIONS", "access-control-allow-headers")));
  assert(/ETag.*VPI-Revision/.test(await header("GET", "access-control-expose-headers")));
});
