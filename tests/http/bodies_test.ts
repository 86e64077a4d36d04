/** What a body is taken for, and what is kept of one whose sender hangs up. */
import { assertEquals } from "@std/assert";
import { concat } from "../../src/transfer/chunks.ts";
import { assertProblem, assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestServer } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

const bytesOf = (text: string) => new TextEncoder().encode(text);
const POINTS = [{ x: 1.5, y: 2 }, { x: 3, y: 4 }];
/** Padded to whole elements, as which it could be stored. */
const POINTS_JSON = bytesOf(JSON.stringify(POINTS).padEnd(40));
const UNTYPED = [{}, { "content-type": "application/x-www-form-urlencoded" }] as Record<string, string>[];

async function withPoints() {
  const api = await serve();
  const data = `${await api.array("KEYPOINT_F32", 100)}/data`;
  await api.ok("PUT", `${data}?as=json`, POINTS);
  return Object.assign(api, { data, npy: await api.read(`${data}?as=npy`) });
}

Deno.test("without a type, a whole .npy file or JSON list is read as one", async () => {
  await using api = await withPoints();
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${JSON.stringify(POINTS)}`, (it) => it.charCodeAt(0)).buffer);
  for (const headers of UNTYPED) {
    for (const body of [api.npy, POINTS_JSON, concat([bytesOf("\ufeff\n"), POINTS_JSON]), utf16]) {
      for (const sent of [body, new Blob([body]).stream()]) {
        await api.ok("PUT", api.data, new Uint8Array());
        await api.ok("PUT", api.data, sent, headers);
        assertEquals(await api.get(`${api.data}?as=json`), POINTS);
      }
    }
  }
});

Deno.test("the same holds for an image's data, however long the file", async () => {
  await using api = await serve();
  const [from, to] = [`${await api.image("U8", 300, 200)}/data`, `${await api.image("U8", 300, 200)}/data`];
  for (const [seed, as] of ["npy", "json"].entries()) {
    await api.ok("PUT", from, noise(60_000, seed));
    await api.ok("PUT", to, await api.read(`${from}?as=${as}`));
    assertSameBytes(await api.read(to), noise(60_000, seed));
  }
});

Deno.test("octet-stream and as=raw always mean raw", async () => {
  await using api = await withPoints();
  for (const body of [api.npy, POINTS_JSON]) {
    await api.ok("PUT", api.data, body, { "content-type": "application/octet-stream" });
    assertSameBytes(await api.read(api.data), body);
    await api.ok("PUT", `${api.data}?as=raw`, body, { "content-type": "text/csv" });
    assertSameBytes(await api.read(api.data), body);
  }
});

Deno.test("bytes that only start like a list or an .npy file are raw", async () => {
  await using api = await withPoints();
  for (const body of [bytesOf("[[[[]]]["), bytesOf("[1,2,3,4"), api.npy.slice(0, 136)]) {
    for (const object of [await api.array("U8", 200), await api.image("U8", body.length, 1)]) {
      await api.ok("PUT", `${object}/data`, body);
      assertSameBytes(await api.read(`${object}/data`), body);
    }
  }
});

Deno.test("text and broken files are never stored as an array's numbers", async () => {
  await using api = await withPoints();
  const put = (body: Uint8Array | string, type?: string) =>
    api.send("PUT", api.data, body, type ? { "content-type": type } : {});
  const csv = bytesOf("1.5,2.0\n3.0,4.0\n");
  for (const type of ["text/csv", "application/yaml", "text/plain"]) {
    await assertProblem(put(csv, type), 415, "unsupported_encoding", type, "raw", "npy", "JSON");
  }
  await assertProblem(put(csv), 415, "unsupported_encoding", "CSV", "as=raw");
  await assertProblem(put(bytesOf("PK\x03\x04abcd")), 415, "unsupported_encoding", ".npz");
  await assertProblem(put(bytesOf('[{"x":1,"y":2},]')), 400, "malformed_body", "comma");
  await assertProblem(put(bytesOf("[{x:1.5,y:2.25}]")), 400, "malformed_body", "PowerShell", "@FILE");
  await assertProblem(put(bytesOf('{"x":1.5,"y":20}')), 422, "invalid_request", "list");
  await assertProblem(api.send("PUT", `${await api.array("U8", 9)}/data`, bytesOf("[1,2,]")), 400, "malformed_body");
  await assertProblem(put(api.npy.slice(0, -8)), 400, "corrupt_file");
  assertEquals(await api.get(`${api.data}?as=json`), POINTS);
});

Deno.test("a long list is parsed in batches, as strictly as a short one", async () => {
  await using api = await serve();
  const data = `${await api.array("U16", 20_000)}/data?as=json`;
  const values = Array.from({ length: 20_000 }, (_, index) => index);
  await api.ok("PUT", data, values);
  assertEquals(await api.get(data), values);
  for (let count = 4092; count <= 4097; count++) {
    const start = `[${"1,".repeat(count)}`;
    for (const end of ["]", ",1]", "1", "1][2,3]"]) {
      await assertProblem(api.send("PUT", data, start + end), 400, "malformed_body");
    }
  }
  await assertProblem(api.send("PUT", data, `[${"1,".repeat(10_000)}1 2]`), 400, "malformed_body", "position 20003");
  await assertProblem(api.send("PUT", data, [{ values }]), 413, "too_large", "One item");
});

interface HangUp {
  ended?: boolean;
  method?: string;
  chunkBytes?: number;
}

/** Sends the body in chunks and hangs up, with or without the chunk that marks the end. Gives the logged status. */
async function hangUp(api: TestServer, path: string, body: Uint8Array, how: HangUp = {}) {
  const { ended = false, method = "PUT", chunkBytes = body.length } = how;
  const before = api.logs.length;
  const client = await RawClient.open(api.url, method, path, {
    "transfer-encoding": "chunked",
    expect: "100-continue",
  });
  assertEquals((await client.head()).status, 100);
  const pieces = [];
  for (let at = 0; at < body.length; at += chunkBytes) {
    const chunk = body.subarray(at, at + chunkBytes);
    pieces.push(bytesOf(`${chunk.length.toString(16)}\r\n`), chunk, bytesOf("\r\n"));
  }
  await client.write(concat([...pieces, bytesOf(ended ? "0\r\n\r\n" : "")]));
  client.connection.close();
  await eventually("the request is logged", () => api.logs.length > before);
  return api.logs.at(-1)!.status;
}

Deno.test("a frame whose sender hangs up without reading the answer is kept, every time", async () => {
  await using api = await serve({ accessLog: true });
  const data = `${await api.image("U8", 640, 480)}/data`;
  for (let seed = 0; seed < 12; seed++) {
    const how = { ended: seed >= 3, chunkBytes: [300, 32_768, 640 * 480][seed % 3]! };
    assertEquals(await hangUp(api, data, noise(640 * 480, seed), how), 204, JSON.stringify(how));
    assertSameBytes(await api.read(data), noise(640 * 480, seed));
  }
});

Deno.test("a sender of chunks gets to read a refusal that came before its end", async () => {
  await using api = await serve();
  using client = await RawClient.open(api.url, "PUT", `${GLOBAL}/images/none/data`, { "transfer-encoding": "chunked" });
  await client.write(concat([bytesOf("1000000\r\n"), new Uint8Array(0x1000000), bytesOf("\r\n0\r\n\r\n")]));
  await assertProblem(client.answer(), 404, "not_found");
});

Deno.test("of a body that breaks off, only what is provably whole is kept", async () => {
  await using api = await serve({ accessLog: true });
  const image = `${GLOBAL}/images/a`;
  const array = await api.array("U8", 4);
  await api.ok("PUT", `${image}?width=64&height=48&format=U8`, noise(64 * 48));
  const bodies: [path: string, whole: Uint8Array, missing: number][] = [
    [`${image}/data`, noise(64 * 48, 2), 1],
    [image, await api.read(`${image}/data?as=png`), 30],
    [image, await api.read(`${image}/data?as=jpeg`), 30],
    [image, await api.read(`${image}/data?as=npy`), 1],
    [image, bytesOf("P2 2 1 255 7 255\n"), 2],
    [`${array}/data`, noise(4), 1],
    [`${array}/data?count=2`, noise(2), 1],
    [`${array}/data?as=json`, bytesOf("[1,23]"), 2],
    [`${array}/data`, bytesOf("[1]"), 1],
  ];
  const revisions = async () => [(await api.get(image)).revision, (await api.get(array)).revision];
  for (const [path, whole, missing] of bodies) {
    const before = await revisions();
    assertEquals(await hangUp(api, path, whole.subarray(0, -missing)), 400, path);
    assertEquals(await revisions(), before);
    assertEquals(await hangUp(api, path, whole), path === image ? 200 : 204, `${path} with ${whole.length} bytes`);
  }
  assertEquals(await hangUp(api, "/v1/contexts", bytesOf(" "), { method: "POST" }), 400);
});

Deno.test("an array's type is checked again when its upload has arrived", async () => {
  await using api = await serve();
  const array = await api.array("U8", 1_000_000, { id: "a" });
  using upload = await RawClient.open(api.url, "PUT", `${array}/data`, { "content-length": 1_000_000 });
  await eventually("the upload has begun", () => api.service.transfers.describe().bytes > 0);
  await api.ok("DELETE", array);
  await api.array("F32", 1_000_000, { id: "a" });
  await upload.write(noise(1_000_000));
  await assertProblem(upload.answer(), 409, "wrong_state", "another type");
  assertEquals((await api.get(array)).size, 0);
});
