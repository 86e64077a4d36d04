/** Encodings over HTTP. The codecs have tests of their own. */
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";

const PHOTO = await Deno.readFile(new URL("../fixtures/photo.jpg", import.meta.url));
const IMAGE = `${GLOBAL}/images/photo`;
const DATA = `${IMAGE}/data`;

async function withPhoto(...options: Parameters<typeof serve>) {
  const api = await serve(...options);
  await api.ok("PUT", IMAGE, PHOTO);
  return Object.assign(api, { pixels: await api.read(DATA) });
}

function formOf(fields: Record<string, string | File>): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

Deno.test("a file is known by its bytes, whatever its content type says", async () => {
  await using api = await serve();
  const { status, json } = await api.send("PUT", IMAGE, PHOTO, { "content-type": "image/png" });
  assertEquals([status, json.width, json.height, json.format], [201, 640, 480, "RGB8"]);
  const [red, green, blue] = await api.read(`${DATA}?rect=9,9,1,1`);
  assertEquals((await api.send("PUT", `${IMAGE}?format=bgr8`, PHOTO)).status, 200);
  assertEquals([...await api.read(`${DATA}?rect=9,9,1,1`)], [blue, green, red]);
});

Deno.test("lossless encodings come back exactly, by as= or by content type", async () => {
  await using api = await withPhoto();
  const copy = `${await api.image("RGB8", 640, 480)}/data`;
  for (const as of ["png", "tiff", "npy"]) {
    const { bytes, headers } = await api.ok("GET", `${DATA}?as=${as}`);
    const ways = [[`?as=${as}`, "application/json"], ["", headers.get("content-type")!]] as const;
    for (const [query, type] of ways) {
      await api.ok("PUT", copy, new Uint8Array(api.pixels.length));
      await api.ok("PUT", copy + query, bytes, { "content-type": type });
      assertSameBytes(await api.read(copy), api.pixels, as);
    }
  }
  const [rough, fine] = [await api.read(`${DATA}?as=jpg&quality=10`), await api.read(`${DATA}?as=jpeg`)];
  assert(rough.length < fine.length);
});

Deno.test("raw pixels that start like a PNG are pixels, unless their length is wrong", async () => {
  await using api = await withPhoto();
  const png = await api.read(`${DATA}?as=png`);
  await assertProblem(api.send("PUT", DATA, png), 422, "wrong_length", `${png.length}`, "921600", "PNG", "?as=png");
  const small = `${await api.image("U8", 4, 4)}/data`;
  await api.ok("PUT", small, png.slice(0, 16));
  assertSameBytes(await api.read(small), png.slice(0, 16));
});

Deno.test("the old content survives every kind of refused file", async () => {
  await using api = await withPhoto({ limits: { maxPixels: 640 * 480 } });
  const small = await api.read(`${DATA}?as=png&rect=0,0,8,8`);
  await assertProblem(api.send("PUT", IMAGE, PHOTO.slice(0, -2000)), 400, "corrupt_file", "JPEG");
  await assertProblem(api.send("PUT", IMAGE, ""), 400, "corrupt_file", "empty");
  await assertProblem(
    api.send("PUT", IMAGE, "<svg xmlns='http://www.w3.org/2000/svg'/>"),
    415,
    "unsupported_encoding",
    "SVG",
  );
  await assertProblem(api.send("PUT", IMAGE, "P5 100000 100000 255 "), 413, "too_large", "--max-pixels");
  await assertProblem(api.send("PUT", `${IMAGE}?format=2F32`, PHOTO), 422, "unsupported_format", "convert");
  await assertProblem(api.send("PUT", `${DATA}?as=png`, small), 422, "shape_mismatch", "8x8", "640x480");
  await assertProblem(api.send("PUT", `${DATA}?as=png&pitch=2000`, PHOTO), 422, "invalid_request", "raw");
  assertSameBytes(await api.read(DATA), api.pixels);
});

Deno.test("a form with one file is that file", async () => {
  await using api = await withPhoto();
  const file = new File([PHOTO], "a;b.jpg");
  const other = `${GLOBAL}/images/other`;
  await api.ok("PUT", other, formOf({ note: "hello", file }));
  assertSameBytes(await api.read(`${other}/data`), api.pixels);
  const raw = noise(api.pixels.length);
  await api.ok("PUT", `${other}/data`, formOf({ file: new File([raw], "frame.bin") }));
  assertSameBytes(await api.read(`${other}/data`), raw);
  await api.ok("PUT", `${other}/data`, formOf({ file: new File([await api.read(`${DATA}?as=npy`)], "frame.npy") }));
  assertSameBytes(await api.read(`${other}/data`), api.pixels);

  await assertProblem(api.send("PUT", other, formOf({ a: file, b: file })), 422, "invalid_request", "has 2");
  await assertProblem(api.send("PUT", other, formOf({ file, format: "U8" })), 422, "invalid_request", "query");
  await assertProblem(api.send("POST", other, formOf({ file })), 405, "method_not_allowed", "-X PUT");
  const form = { "content-type": "multipart/form-data; boundary=b" };
  await assertProblem(api.send("PUT", other, "--b\r\n\r\nP5 1 1 255 x", form), 400, "malformed_body", "closing");
});

Deno.test("a mutated form gives an image or a 4xx", async () => {
  await using api = await serve();
  const part = (head: string, content: string) =>
    `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`;
  const form = `${part('name="note"', "hi")}${part('name="f"; filename="a.pgm"', "P5 2 1 255 xy")}--b--\r\n`;
  const put = (body: string) => api.send("PUT", IMAGE, body, { "content-type": 'multipart/form-data; boundary="b"' });
  assertEquals((await put(form)).status, 201);
  const filler = fc.constantFrom("", "\r\n", "--b", "\r\n--b", "--", '"', "\0");
  const property = fc.asyncProperty(fc.nat(form.length), fc.nat(30), filler, async (at, cut, text) => {
    const { status } = await put(form.slice(0, at) + text + form.slice(at + cut));
    assert(status === 200 || (status >= 400 && status < 500), `${status}`);
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
});

Deno.test("Accept is honoured by its q-values, and clients' defaults give raw", async () => {
  await using api = await serve();
  const [grey, float] = [await api.image("U8", 2, 2), await api.image("F32", 2, 2)];
  const typeFor = async (accept: string, image = grey, query = "") =>
    (await api.ok("GET", `${image}/data${query}`, undefined, { accept })).headers.get("content-type");
  const defaults = [
    "*/*",
    "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,*/*;q=0.8",
    "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/png,*/*;q=0.8",
    "application/json, text/plain, */*",
    "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2",
  ];
  for (const accept of defaults) assertEquals(await typeFor(accept), "application/octet-stream", accept);
  assertEquals(await typeFor("image/png;q=0.5, IMAGE/JPEG"), "image/jpeg");
  assertEquals(await typeFor("*/*, application/json"), "application/json");
  assertEquals(await typeFor("image/*, image/png;q=0"), "image/tiff");
  assertEquals(await typeFor("image/png, image/tiff;q=0.1", float), "image/tiff");
  assertEquals(await typeFor("image/png", grey, "?as=npy"), "application/x-npy");
  await assertProblem(
    api.send("GET", `${grey}/data`, undefined, { accept: "text/csv" }),
    406,
    "not_acceptable",
    "image/png",
  );
  await assertProblem(api.send("GET", `${float}/data?as=png`), 406, "not_acceptable", "tiff");
  await assertProblem(api.send("GET", `${grey}/data?as=gif`), 422, "invalid_request", '"gif"', "png");
});

Deno.test("an Accept that only names the type of errors gives raw, and JPEG comes last where alpha may forbid it", async () => {
  await using api = await serve();
  const data = `${await api.image("RGBA8", 4, 4)}/data`;
  const typeFor = async (accept: string) =>
    (await api.ok("GET", data, undefined, { accept })).headers.get("content-type");
  assertEquals(await typeFor("application/problem+json"), "application/octet-stream");
  assertEquals(await typeFor("application/problem+json, image/png"), "image/png");
  assertEquals(await typeFor("image/jpeg, image/png;q=0.5"), "image/png");
});

Deno.test("width= and height= shrink a picture, keep its proportions, and never enlarge it", async () => {
  await using api = await withPhoto();
  const cases = [["width=160", 160, 120], ["height=30", 40, 30], ["width=320&height=60", 80, 60], [
    "width=9000",
    640,
    480,
  ], [
    "rect=0,0,100,50&width=10",
    10,
    5,
  ]] as const;
  for (const [query, width, height] of cases) {
    for (const as of ["jpeg", "png"]) {
      const { bytes, headers } = await api.ok("GET", `${DATA}?as=${as}&${query}`);
      const { json } = await api.ok("PUT", `${GLOBAL}/images/small`, bytes);
      assertEquals([json.width, json.height], [width, height], query);
      assertEquals([headers.get("vpi-width"), headers.get("vpi-height")], [`${width}`, `${height}`]);
    }
  }
  await assertProblem(api.send("GET", `${DATA}?width=100`), 422, "invalid_request", "as=jpeg");
});

Deno.test("raw and JSON shrink to the nearest pixels, in the same format", async () => {
  await using api = await serve();
  async function shrunk(format: string, length: number, query: string) {
    await api.ok("PUT", `${IMAGE}?width=4&height=4&format=${format}`, Uint8Array.from({ length }, (_, index) => index));
    return await api.ok("GET", `${DATA}?${query}`);
  }
  assertEquals((await shrunk("U8", 16, "as=json&width=2")).json, [[5, 7], [13, 15]]);
  assertEquals([...(await shrunk("U16", 32, "as=raw&width=1")).bytes], [20, 21]);
  assertEquals([...(await shrunk("NV12", 24, "as=raw&width=3")).bytes], [5, 7, 13, 15, 22, 23]);
  assertEquals([...(await shrunk("NV12", 24, "as=raw&plane=1&width=1")).bytes], [22, 23]);
  assertEquals([...(await shrunk("YUYV", 32, "as=raw&width=2")).bytes], [12, 13, 14, 15, 28, 29, 30, 31]);
});

Deno.test("an image is too large for JSON past the stated limit, but a part of it is not", async () => {
  await using api = await withPhoto();
  await assertProblem(api.send("GET", `${DATA}?as=json`), 413, "too_large", "65536", "rect=");
  const rows = await api.get(`${DATA}?as=json&rect=0,0,256,256`);
  assertEquals([rows.length, rows[255][255]], [256, [...await api.read(`${DATA}?rect=255,255,1,1`)]]);
});
