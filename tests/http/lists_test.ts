import { assert, assertEquals } from "@std/assert";
import { createArray } from "../../src/store/arrays/create.ts";
import { createView } from "../../src/store/images/views.ts";
import { assertProblem, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";

const idsOf = ({ items }: { items: { id: string }[] }) => items.map(({ id }) => id);

Deno.test("every list of what clients make takes limit and after", async () => {
  await using api = await serve();
  const lists = {
    "/v1/contexts": {},
    [`${GLOBAL}/images`]: { format: "U8", width: 1, height: 1 },
    [`${GLOBAL}/arrays`]: { type: "U8", capacity: 1 },
    [`${GLOBAL}/regions`]: { bytes: 1 },
  };
  for (const [path, fields] of Object.entries(lists)) {
    for (const id of ["z", "a", "m", "b", "k"]) await api.post(path, { id, ...fields });
    const page = await api.get(`${path}?after=z&limit=2`);
    assertEquals([idsOf(page), page.next], [["a", "m"], "m"]);
    const last = await api.get(`${path}?after=m&limit=2`);
    assertEquals([idsOf(last), "next" in last], [["b", "k"], false]);
    assertEquals(await api.get(`${path}?after=k`), { items: [] });
    await assertProblem(api.send("GET", `${path}?after=absent`), 422, "invalid_request", "from the start");
    await assertProblem(api.send("GET", `${path}?limit=0`), 422, "invalid_request");
  }
});

Deno.test("paging meets each item once, while those that it has met are replaced or deleted", async () => {
  await using api = await serve();
  const ids = [..."abcdefg"], met: string[] = [];
  const put = (id: string, width: number) =>
    api.ok("PUT", `${GLOBAL}/images/${id}?width=${width}&height=1&format=U8`, noise(width));
  for (const id of ids) await put(id, 1);
  for (let after = ""; after !== undefined;) {
    const page = await api.get(`${GLOBAL}/images?limit=2${after && `&after=${after}`}`);
    met.push(...idsOf(page));
    for (const id of idsOf(page)) await (id < "c" ? put(id, 2) : api.ok("DELETE", `${GLOBAL}/images/${id}`));
    after = page.next;
  }
  assertEquals(met, ids);
});

Deno.test("a long list is whole, though it is larger than all that may be in flight", async () => {
  await using api = await serve({ limits: { maxInFlight: 600_000 } });
  const ids = Array.from({ length: 4000 }, (_, index) => `${index}`.padEnd(60, "x"));
  for (const id of ids) createArray(api.service.contexts.global, { id, type: "U8", capacity: 1 });
  const { json, bytes } = await api.ok("GET", `${GLOBAL}/arrays`);
  assert(bytes.length > 800_000);
  assertEquals([idsOf(json), json.items[3999]], [ids, await api.get(`${GLOBAL}/arrays/${ids[3999]}`)]);
  const page = await api.get(`${GLOBAL}/arrays?limit=3000`);
  assertEquals([idsOf(page), page.next], [ids.slice(0, 3000), ids[2999]]);
});

Deno.test("in a list, a view shows its own locks and only a few of its family's", async () => {
  await using api = await serve();
  const path = await api.image("U8", 1, 1, { id: "parent" });
  const parent = api.service.contexts.global.images.get("parent");
  for (let count = 0; count < 3000; count++) createView(parent, { x: 0, y: 0, width: 1, height: 1 }, `v${count}`);
  for (let count = 0; count < 4000; count++) parent.acquire("READ", 600);
  await api.post(`${GLOBAL}/images/v0/locks`, { mode: "READ" });
  const { items } = await api.get(`${GLOBAL}/images`);
  assertEquals([items.length, ...items.slice(0, 3).map(({ locks }: { locks: [] }) => locks.length)], [
    3001,
    4001,
    9,
    8,
  ]);
  assertEquals((await api.get(`${GLOBAL}/images/v1`)).locks.length, 4001);
  await api.ok("DELETE", `${path}?force=true`);
  assertEquals(api.service.usage.locks + api.service.usage.images, 0);
});
