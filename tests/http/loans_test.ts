/** A download reads an image where it lies, and nobody may notice. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { encodeImageFile } from "../../src/codecs/mod.ts";
import { selectPart } from "../../src/store/images/geometry.ts";
import { borrowWhole } from "../../src/store/snapshots.ts";
import { assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve, type TestServer } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";
import { sleep } from "../support/video.ts";

/** More than the kernel takes for a reader that stalls, with padded rows. */
const [WIDTH, HEIGHT] = [5001, 3000];
const [FRAME, NEXT] = [noise(WIDTH * HEIGHT), noise(WIDTH * HEIGHT, 2)];

async function stalledReader(api: TestServer, path: string) {
  const reader = await RawClient.open(api.url, "GET", path);
  assertEquals((await reader.head()).status, 200);
  return reader;
}

async function withFrame(api: TestServer, id = "a") {
  const path = await api.context();
  await api.ok("PUT", `${path}/images/${id}?width=${WIDTH}&height=${HEIGHT}&format=U8`, FRAME);
  return { path, image: api.service.contexts.get(path.split("/").at(-1)!).images.get(id) };
}

const CHANGES: Record<string, (api: TestServer, context: string) => Promise<unknown>> = {
  "a write": (api, at) => api.ok("PUT", `${at}/images/a/data`, NEXT),
  "a write through a view": (api, at) => api.ok("PUT", `${at}/images/end/data`, noise(WIDTH)),
  "a feed": (api, at) => api.ok("PUT", `${at}/images/a/frames`, NEXT),
  "an operation": (api, at) => api.post(`${at}/operations/box`, { input: "blank", output: "a", size: 3 }),
  "a delete": (api, at) => api.ok("DELETE", `${at}/images/a?force=true`),
  "the end of the context": (api, at) => api.ok("DELETE", at),
  async "a write under a lock"(api, at) {
    const { id } = await api.post(`${at}/images/a/locks`, { mode: "WRITE" });
    await api.ok("PUT", `${at}/images/a/data`, NEXT, { "vpi-lock": id });
  },
};

Deno.test("a reader that stalls holds up no change of its image, and still gets the frame that it asked for", async () => {
  await using api = await serve();
  for (const [name, change] of Object.entries(CHANGES)) {
    const { path, image } = await withFrame(api);
    await api.post(`${path}/images/a/views`, { id: "end", x: 0, y: HEIGHT - 1, width: WIDTH, height: 1 });
    await api.image("U8", WIDTH, HEIGHT, { id: "blank" }, path);
    using whole = await stalledReader(api, `${path}/images/a/data`);
    using sharing = await stalledReader(api, `${path}/images/a/data`);
    using part = await stalledReader(api, `${path}/images/a/data?rect=0,1,${WIDTH},${HEIGHT - 1}`);
    assert(image.locks.mapping, "The image is not lent");
    await change(api, path);
    for (const reader of [whole, sharing]) assertSameBytes(await reader.body(FRAME.length), FRAME, `After ${name}, it`);
    assertSameBytes(await part.body(FRAME.length - WIDTH), FRAME.subarray(WIDTH), `After ${name}, the part`);
  }
});

Deno.test("a loan outlasts other readers and a lock, and VPI's lock ends when its reader leaves", async () => {
  for (const library of ["embedded", await testLibrary("vpi1")]) {
    await using api = await serve({ library });
    const { path, image } = await withFrame(api), data = `${path}/images/a/data`;
    const { id } = await api.post(`${path}/images/a/locks`, { mode: "READ" });
    {
      using reader = await stalledReader(api, data);
      await api.ok("DELETE", `${path}/images/a/locks/${id}`);
      assertSameBytes(await api.read(`${data}?rect=0,0,${WIDTH},1`), FRAME.subarray(0, WIDTH));
      assertSameBytes(await api.read(`${data}?rect=0,0,${WIDTH},100`), FRAME.subarray(0, 100 * WIDTH));
      assertEquals([(await api.get(`${path}/images/a`)).locks, image.locks.mapping?.length], [[], 1]);
      assertSameBytes(await reader.body(WIDTH), FRAME.subarray(0, WIDTH));
    }
    await eventually("the loan has ended", () => !image.locks.mapping);
    assertThrows(() => image.handle.unlock());
  }
});

Deno.test("only so much is lent as can be copied without a pause", async () => {
  await using api = await serve();
  const { image } = await withFrame(api), part = selectPart(image);
  const lend = () => image.context.loans.lend(image, part, [new Uint8Array(part.byteLength)]);
  const [first, second, third] = [lend(), lend(), lend()];
  assert(first && second && !third);
  first[Symbol.dispose]();
  assert(lend());
});

Deno.test("a JPEG of an image's own memory is that of a copy, also for a part", async () => {
  await using api = await serve();
  for (const format of ["U8", "RGB8", "BGR8", "NV12", "NV24_ER", "YUYV", "UYVY"]) {
    const path = await api.image(format, 1002, 602, { id: format });
    const image = api.service.contexts.global.images.get(format);
    await api.ok("PUT", `${path}/data`, noise(selectPart(image).byteLength).map((value) => value >> 2));
    const view = await api.post(`${path}/views`, { x: 2, y: 4, width: 900, height: 590 });
    for (const url of [`${path}/data?`, `${path}/data?rect=6,2,990,598&`, `${GLOBAL}/images/${view.id}/data?`]) {
      // A picture that may be shrunk is always made of a copy.
      assertSameBytes(await api.read(`${url}as=jpeg`), await api.read(`${url}as=jpeg&width=2000`), url);
    }
  }
});

Deno.test("a JPEG shows one whole frame, whenever a write comes during its compression", async () => {
  await using api = await serve();
  const { global } = api.service.contexts;
  for (const format of ["RGB8", "NV12"]) {
    const path = await api.image(format, 1900, 1080, { id: format });
    const image = global.images.get(format), part = selectPart(image);
    const [frame, next] = [FRAME, NEXT].map((bytes) => bytes.subarray(0, part.byteLength));
    await api.ok("PUT", `${path}/data`, frame);
    const expected = await api.read(`${path}/data?as=jpeg&quality=20`);
    for (const milliseconds of [0, 1, 2, 3, 5, 8]) {
      await global.ordered(() => [image], (it) => it.write(part, [frame!]));
      const allowance = api.service.transfers.open();
      const { data, loan } = await borrowWhole(image, part, allowance);
      assert(loan);
      data.fill(0);
      const file = encodeImageFile({ ...part.shape, data }, "jpeg", { allowance, quality: 20, lent: loan });
      await sleep(milliseconds);
      await global.ordered(() => [image], (it) => it.write(part, [next!]));
      assertSameBytes(await file, expected, `${format} with a write after ${milliseconds} ms`);
      allowance.release();
    }
  }
});
