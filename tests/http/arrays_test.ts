import { assertEquals } from "@std/assert";
import { readFacts } from "../c/facts.ts";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { checkArraysRoundTrip } from "./object_model.ts";

const TYPES = Object.entries((await readFacts(3)).arrayElements)
  .map(([name, [, bytes]]) => [name.slice("VPI_ARRAY_TYPE_".length), bytes] as const);

Deno.test("all 18 array types round-trip", async () => {
  await using api = await serve();
  assertEquals(TYPES.length, 18);
  await checkArraysRoundTrip(api, TYPES);
});

Deno.test("every array type goes out and back in as JSON and as npy", async () => {
  await using api = await serve();
  for (const [type, elementBytes] of TYPES) {
    const [source, copy] = [await api.array(type, 3), await api.array(type, 3)];
    // Without the top bit of each byte, no float is a NaN, whose payload JSON cannot carry.
    const elements = noise(3 * elementBytes).map((byte) => byte & 0x3f);
    await api.ok("PUT", `${source}/data`, elements);
    for (const as of ["json", "npy"]) {
      const { bytes, headers } = await api.ok("GET", `${source}/data?as=${as}`);
      await api.ok("PUT", `${copy}/data`, new Uint8Array());
      await api.ok("PUT", `${copy}/data`, bytes, { "content-type": headers.get("content-type")! });
      assertSameBytes(await api.read(`${copy}/data`), elements, `${type} as ${as}`);
    }
  }
});

Deno.test("a whole write sets the size, and one at an offset grows it if need be", async () => {
  await using api = await serve();
  const array = await api.array("U8", 6);
  async function after(query: string, ...elements: number[]) {
    await api.ok("PUT", `${array}/data?${query}`, Uint8Array.from(elements));
    return await api.get(`${array}/data?as=json`);
  }
  assertEquals(await after("", 1, 2, 3, 4), [1, 2, 3, 4]);
  assertEquals(await after("offset=1", 9), [1, 9, 3, 4]);
  assertEquals(await after("offset=3", 8, 7), [1, 9, 3, 8, 7]);
  assertEquals(await after("offset=5&count=1", 6), [1, 9, 3, 8, 7, 6]);
  assertEquals(await api.get(`${array}/data?as=json&offset=2&count=3`), [3, 8, 7]);
  assertEquals(await api.get(`${array}/data?as=json&offset=6`), []);
  assertEquals(await after("", 5), [5]);
  assertEquals(await after(""), []);
});

Deno.test("a write that does not fit changes nothing", async () => {
  await using api = await serve();
  const array = await api.array("U16", 4);
  await api.ok("PUT", `${array}/data?as=json`, [1, 2]);
  const put = (query: string, body: unknown) => api.send("PUT", `${array}/data?${query}`, body);
  await assertProblem(put("", noise(3)), 422, "wrong_length", "3 bytes", "multiple");
  await assertProblem(put("", noise(10)), 422, "wrong_length", "10 bytes", "room for 8");
  await assertProblem(put("offset=2", noise(6)), 422, "wrong_length", "from offset 2");
  await assertProblem(put("offset=3", noise(2)), 422, "invalid_request", "past the array's size of 2");
  await assertProblem(put("count=2", noise(2)), 422, "wrong_length", "count=2");
  await assertProblem(put("as=json", [1, 2, 3, 4, 5]), 422, "wrong_length", "5 elements");
  await assertProblem(put("as=json", [1, 65_536]), 422, "value_out_of_range", "65536");
  await assertProblem(put("as=raw", "[1, 2, 3]"), 422, "wrong_length", "?as=json");
  await assertProblem(put("as=json", ""), 422, "invalid_request", "empty");
  await assertProblem(put("as=png", noise(2)), 415, "unsupported_encoding");
  await assertProblem(api.send("GET", `${array}/data?count=3`), 422, "invalid_request", "size of 2");
  await assertProblem(api.send("GET", `${array}/data?as=png`), 406, "not_acceptable", "raw, npy or json");
  assertEquals(await api.get(`${array}/data?as=json`), [1, 2]);
});

Deno.test("PATCH sets the size within the capacity, and new elements are zero", async () => {
  await using api = await serve();
  const array = await api.array("keypoint_f32", 2);
  assertEquals((await api.ok("PATCH", array, { size: 2 })).json.size, 2);
  assertEquals(await api.get(`${array}/data?as=json`), [{ x: 0, y: 0 }, { x: 0, y: 0 }]);
  await assertProblem(api.send("PATCH", array, { size: 3 }), 422, "invalid_request", "capacity of 2");
  await api.ok("DELETE", array);
  await assertProblem(api.send("GET", array), 404, "not_found");
  assertEquals(await api.get(`${GLOBAL}/arrays`), { items: [] });
});

Deno.test("an array too long for JSON says how to get it", async () => {
  await using api = await serve({ limits: { maxJson: 8000 } });
  const array = await api.array("U8", 1001);
  await api.ok("PATCH", array, { size: 1001 });
  await assertProblem(api.send("GET", `${array}/data?as=json`), 413, "too_large", "1000", "1001", "count=");
  assertEquals((await api.get(`${array}/data?as=json&count=1000`)).length, 1000);
});
