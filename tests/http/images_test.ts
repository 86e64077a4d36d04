import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { formatNames } from "../c/facts.ts";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { checkFormatsRoundTrip } from "./object_model.ts";

const FORMATS = await formatNames(3);

Deno.test("all 60 formats start zeroed and round-trip", async () => {
  await using api = await serve();
  assertEquals(FORMATS.length, 60);
  await checkFormatsRoundTrip(api, FORMATS);
});

Deno.test("the round trips really cross padded rows", async () => {
  await using api = await serve();
  for (const width of [1, 64, 79, 256]) {
    await api.image("U8", width, 2, { id: `w${width}` });
    const image = api.service.contexts.global.images.get(`w${width}`);
    assert(image.lockMemory("READ")[0]!.pitch > width);
    image.handle.unlock();
  }
});

Deno.test("a 1080p frame comes back byte for byte, sent with a length or in chunks", async () => {
  await using api = await serve();
  const [first, second] = [noise(1920 * 1080 * 3, 1), noise(1920 * 1080 * 3, 2)];
  const image = `${GLOBAL}/images/frame`;
  assertEquals((await api.send("PUT", `${image}?width=1920&height=1080&format=RGB8`, first)).status, 201);
  const { bytes, headers } = await api.ok("GET", `${image}/data`);
  assertSameBytes(bytes, first);
  assertEquals(
    ["content-length", "content-type", "cache-control", "vpi-width", "vpi-height", "vpi-format"].map((it) =>
      headers.get(it)
    ),
    ["6220800", "application/octet-stream", "no-store, no-transform", "1920", "1080", "RGB8"],
  );
  assertEquals((await api.send("PUT", `${image}/data`, new Blob([second]).stream())).status, 204);
  assertSameBytes(await api.read(`${image}/data`), second);
});

Deno.test("creating an image gives 201, its location and its metadata", async () => {
  await using api = await serve();
  const request = { id: "cam.0", width: 6, height: 4, format: "vpi_image_format_nv12_er", exclusiveStreamAccess: true };
  const { status, headers, json } = await api.send("POST", `${GLOBAL}/images`, request);
  assertEquals([status, headers.get("location")], [201, `${GLOBAL}/images/cam.0`]);
  assertEquals(json.planes, [
    { width: 6, height: 4, rowBytes: 6, offset: 0, pixelType: "U8" },
    { width: 3, height: 2, rowBytes: 6, offset: 24, pixelType: "2U8" },
  ]);
  assertEquals([json.format, json.byteLength, json.backends, json.flags], ["NV12_ER", 36, ["CPU"], "0x10001"]);
  assertEquals([json.view, json.memory, json.locks], [null, null, []]);
  assertEquals(await api.get(`${GLOBAL}/images`), { items: [json] });
  await assertProblem(api.send("POST", `${GLOBAL}/images`, request), 409, "id_taken", "cam.0");
  await api.array("U8", 1, { id: "cam.0" });
});

Deno.test("an odd size in a subsampled format gets a 422 that says why", async () => {
  await using api = await serve();
  const create = (format: string, width: number, height: number) =>
    api.send("POST", `${GLOBAL}/images`, { format, width, height });
  await assertProblem(create("NV12", 5, 4), 422, "invalid_request", "chroma", "width must be even, not 5");
  await assertProblem(create("NV12_BL", 4, 3), 422, "invalid_request", "height must be even, not 3");
  await assertProblem(create("YUYV", 3, 3), 422, "invalid_request", "width must be even");
  assertEquals([(await create("YUYV", 4, 3)).status, (await create("NV24", 3, 3)).status], [201, 201]);
});

Deno.test("a size that would overflow is refused without allocating", async () => {
  await using api = await serve();
  const huge = { format: "F64", width: 2 ** 31 - 1, height: 2 ** 31 - 1 };
  await assertProblem(api.send("POST", `${GLOBAL}/images`, huge), 507, "quota_exceeded", "--max-memory");
  await assertProblem(
    api.send("POST", `${GLOBAL}/images`, { ...huge, width: 2 ** 32 }),
    422,
    "invalid_request",
    "width",
  );
  assertEquals(api.service.usage.bytes, 0);
});

Deno.test("a rectangle reads and writes just its own pixels", async () => {
  await using api = await serve();
  const image = await api.image("RGB8", 23, 17);
  const model = new Uint8Array(23 * 17 * 3);
  const rects = fc.record({
    x: fc.nat(11),
    y: fc.nat(8),
    w: fc.integer({ min: 1, max: 12 }),
    h: fc.integer({ min: 1, max: 9 }),
  });
  const property = fc.asyncProperty(rects, fc.nat(), async ({ x, y, w, h }, seed) => {
    const block = noise(w * h * 3, seed);
    for (let row = 0; row < h; row++) {
      model.set(block.subarray(row * w * 3, (row + 1) * w * 3), ((y + row) * 23 + x) * 3);
    }
    await api.ok("PUT", `${image}/data?rect=${x},${y},${w},${h}`, block);
    assertSameBytes(await api.read(`${image}/data?rect=${x},${y},${w},${h}`), block);
    assertSameBytes(await api.read(`${image}/data`), model);
  });
  await fc.assert(property, { seed: 3, numRuns: 30 });
});

Deno.test("planes and rectangles of NV12 follow the chroma grid", async () => {
  await using api = await serve();
  const image = await api.image("NV12", 4, 4);
  await api.ok("PUT", `${image}/data`, Uint8Array.from({ length: 24 }, (_, index) => index));
  const read = async (query: string) => [...await api.read(`${image}/data?${query}`)];
  assertEquals(await read("rect=2,2,2,2"), [10, 11, 14, 15, 22, 23]);
  assertEquals(await read("plane=0&rect=1,1,1,1"), [5]);
  assertEquals(await read("plane=1&rect=0,2,4,2"), [20, 21, 22, 23]);
  await api.ok("PUT", `${image}/data?plane=1`, new Uint8Array(8).fill(99));
  assertEquals((await read("")).slice(14, 18), [14, 15, 99, 99]);
  const { headers } = await api.ok("GET", `${image}/data?plane=1`);
  assertEquals(["vpi-width", "vpi-height", "vpi-format"].map((name) => headers.get(name)), ["2", "2", "2U8"]);

  const refused = (query: string, text: string) =>
    assertProblem(api.send("GET", `${image}/data?${query}`), 422, "invalid_request", text);
  await refused("rect=1,0,2,2", "chroma grid");
  await refused("rect=2,2,4,2", "outside the 4x4 image");
  await refused("rect=0,0,0,2", "x,y,width,height");
  await refused("rect=-2,0,2,2", "x,y,width,height");
  await refused("plane=2", "planes 0 to 1");
  await refused("plane=one", '"one"');
});

Deno.test("a body with a pitch loses its padding, which its last row may lack", async () => {
  await using api = await serve();
  const image = await api.image("NV12", 2, 2);
  const padded = Uint8Array.of(1, 2, 0, 0, 3, 4, 0, 0, 5, 6, 0, 0);
  for (const body of [padded, padded.slice(0, -2)]) {
    await api.ok("PUT", `${image}/data`, new Uint8Array(6));
    await api.ok("PUT", `${image}/data?pitch=4`, body);
    assertEquals([...await api.read(`${image}/data`)], [1, 2, 3, 4, 5, 6]);
  }
  await assertProblem(api.send("PUT", `${image}/data?pitch=1`, padded), 422, "invalid_request", "less than the row");
  await assertProblem(api.send("PUT", `${image}/data?pitch=5`, padded.slice(1)), 422, "wrong_length", "11", "15");
});

Deno.test("HEAD gives the headers of GET", async () => {
  await using api = await serve();
  const image = await api.image("U8", 700, 500);
  for (const path of [image, `${image}/data`, `${image}/data?as=png`, `${image}/data?rect=0,0,2,2&as=json`]) {
    const [head, get] = [await api.ok("HEAD", path), await api.ok("GET", path)];
    assertEquals([head.bytes.length, head.headers.get("content-length")], [0, `${get.bytes.length}`], path);
    assertEquals(head.headers.get("content-type"), get.headers.get("content-type"));
  }
  assertEquals(api.service.transfers.describe().bytes, 0);
});

Deno.test("PUT replaces an image, and keeps one that has views unless the shape stays", async () => {
  await using api = await serve();
  const image = `${GLOBAL}/images/a`;
  const put = (size: number) => api.send("PUT", `${image}?width=${size}&height=${size}&format=U8`, noise(size * size));
  assertEquals([(await put(2)).status, (await put(4)).status, (await api.get(image)).width], [201, 200, 4]);
  await api.post(`${image}/views`, { x: 0, y: 0, width: 1, height: 1 });
  assertEquals((await put(4)).status, 200);
  await assertProblem(put(8), 409, "has_views");
  assertSameBytes(await api.read(`${image}/data`), noise(16));
  await assertProblem(api.send("PUT", `${image}?width=4&format=U8`, noise(16)), 422, "invalid_request", "lacks height");
  await assertProblem(api.send("PUT", `${GLOBAL}/images/.a`, noise(16)), 422, "invalid_request", "is not an id");
});

Deno.test("a backend that is not on offer is left out, or refused if it is required or the only one", async () => {
  await using api = await serve();
  assertEquals((await api.get(await api.image("U8", 1, 1, { backends: ["cuda", "VPI_BACKEND_CPU"] }))).backends, [
    "CPU",
  ]);
  for (const fields of [{ backends: ["CUDA"] }, { backends: ["CPU", "CUDA"], requireBackends: true }]) {
    const answer = api.send("POST", `${GLOBAL}/images`, { format: "U8", width: 1, height: 1, ...fields });
    await assertProblem(answer, 422, "backend_unavailable", "CUDA", "It has CPU");
  }
});

Deno.test("a block-linear image with restricted memory exists, but VPI refuses to lock it", async () => {
  await using api = await serve();
  const image = await api.image("NV12_BL", 4, 4, { restrictMemUsage: true });
  const { status, json } = await api.send("GET", `${image}/data`);
  assert(status === 409 || status === 422);
  assert(json.vpiStatus.startsWith("VPI_ERROR_"));
  await api.ok("DELETE", image);
});
