import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { assertProblem, GLOBAL } from "../support/client.ts";
import { serve } from "../support/server.ts";

const IMAGES = `${GLOBAL}/images`;

Deno.test("JSON is read in any of the encodings that people save it in, whatever its content type", async () => {
  await using api = await serve();
  const text = '{\r\n\t"type": "U8",\r\n\t"capacity": 3\r\n}\r\n';
  const utf16 = (it: string) => Buffer.from(it, "utf16le");
  const bodies = [text, `\ufeff${text}`].flatMap((it) => [Buffer.from(it), utf16(it), utf16(it).swap16()]);
  for (const body of bodies) {
    for (const type of ["application/x-www-form-urlencoded", "text/plain; charset=latin1"]) {
      assertEquals((await api.ok("POST", `${GLOBAL}/arrays`, body, { "content-type": type })).json.capacity, 3);
    }
  }
  for (const empty of [undefined, "", " \n", "\ufeff"]) {
    assertEquals((await api.send("POST", "/v1/contexts", empty)).status, 201);
  }
});

Deno.test("a body that is not JSON is a 400 that says why", async () => {
  await using api = await serve();
  const post = (body: unknown) => api.send("POST", IMAGES, body);
  await assertProblem(post('{"width": 3,}'), 400, "malformed_body", "position 12");
  await assertProblem(post('{"width": 3,\n}'), 400, "malformed_body", "no comma");
  await assertProblem(post('// saved\n{"width": 3}'), 400, "malformed_body", "no comments");
  await assertProblem(post("```json\n{}\n```"), 400, "malformed_body", "fence");
  await assertProblem(post('{"width": NaN}'), 400, "malformed_body", "in quotes");
  await assertProblem(post("width=3&height=2"), 400, "malformed_body", "form");
  await assertProblem(post(Uint8Array.of(0xff, 0xfe, 0x7b)), 400, "malformed_body", "--data-binary");
  await assertProblem(post("'{width:3}'"), 400, "malformed_body", "single quotes");
  await assertProblem(post(Uint8Array.of(0x7b, 0x22, 0xe9, 0x22)), 400, "malformed_body", "UTF-8");
  await assertProblem(post(Uint8Array.of(0xff, 0xd8, 0xff, 0xe0)), 400, "malformed_body", "looks like a file");
});

Deno.test("each invalid field is named, with its value and what would be right", async () => {
  await using api = await serve();
  const body = { id: "a b", widht: 3, height: 1.5, format: "rbg8", backends: 7, memory: { region: 7 } };
  const { errors, type, title } = await assertProblem(api.send("POST", IMAGES, body), 422, "invalid_request", "4 more");
  const messages = Object.fromEntries(errors.map(({ path, message }: Record<string, string>) => [path, message]));
  assertEquals(Object.keys(messages).sort(), ["backends", "format", "height", "id", "memory.region", "widht", "width"]);
  assertEquals(messages.width, "This field is required");
  assertEquals(messages.height, "Expected a whole number, but got 1.5");
  assertEquals(messages.backends, "Expected a list, but got 7");
  assertMatch(messages.format, /"rbg8".*RGB8/);
  assertMatch(messages.widht, /Unknown field "widht".*width/);
  assertEquals([type, title], ["urn:vpi-rest:problem:invalid_request", "Invalid request"]);
  for (const other of ["[]", "null", "7", '{"__proto__": {}}', '{"ttlSeconds": 1e999}']) {
    await assertProblem(api.send("POST", "/v1/contexts", other), 422, "invalid_request");
  }
  assertEquals(api.service.usage.contexts, 0);
});

Deno.test("an unknown or repeated query parameter is refused by name", async () => {
  await using api = await serve();
  const image = await api.image("U8", 2, 2);
  await assertProblem(api.send("GET", `${image}/data?format=png`), 422, "invalid_request", '"format"', "as,");
  await assertProblem(api.send("GET", `${image}/data?plane=0&plane=0`), 422, "invalid_request", "twice");
  await assertProblem(api.send("DELETE", `${image}?force=maybe`), 422, "invalid_request", "true or false");
  await api.ok("GET", "/healthz?probe=1");
});

Deno.test("ids that are special elsewhere are plain ids here", async () => {
  await using api = await serve();
  for (const id of ["constructor", "toString", "data", "0", "a..b", "x".repeat(64)]) {
    await assertProblem(api.send("GET", `${IMAGES}/${id}`), 404, "not_found");
    assertEquals((await api.get(await api.image("U8", 1, 1, { id }))).id, id);
  }
  for (const id of ["", "x".repeat(65), "_a", "a/b", "a\n", "é"]) {
    await assertProblem(api.send("POST", "/v1/contexts", { id }), 422, "invalid_request", "is not an id");
  }
  await assertProblem(api.send("GET", `${IMAGES}/%E0%A4%A`), 404, "not_found");
});

Deno.test("an unknown route is a 404, and an unknown method a 405 with Allow", async () => {
  await using api = await serve();
  await assertProblem(api.send("GET", "/v2/system"), 404, "not_found");
  const answer = await api.send("DELETE", "/v1/contexts");
  await assertProblem(answer, 405, "method_not_allowed");
  assertEquals(answer.headers.get("allow"), "GET, HEAD, POST, OPTIONS");
  assertEquals((await api.ok("OPTIONS", "/v1/contexts")).headers.get("allow"), "GET, HEAD, POST, OPTIONS");
  assert((await api.get("/v1/contexts/")).items);
});
