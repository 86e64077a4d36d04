/** Long work goes in slices, with other requests in between. `deno task soak:stalls` measures how long those wait. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Pacer } from "../../src/base/pacer.ts";
import { selectPart } from "../../src/store/images/geometry.ts";
import { createView } from "../../src/store/images/views.ts";
import { assertSameBytes, eventually, noise } from "../support/client.ts";
import { serve, type TestServer } from "../support/server.ts";

/** Its rows are padded, and it is too large for a loan. */
const [WIDTH, HEIGHT] = [5001, 6800];
const FRAME = noise(WIDTH * HEIGHT);

/** Stops all long work after its first slice, until the result is disposed of. */
function pausePacer({ service: { pacer } }: TestServer): Disposable {
  const { promise, resolve } = Promise.withResolvers<void>();
  const paused = Object.assign(new Pacer(), { sliceMilliseconds: 0, turn: () => promise });
  pacer.run = (steps, hold) => paused.run(steps, hold);
  return { [Symbol.dispose]: resolve };
}

Deno.test("a huge copy lets other objects be served, while nobody can meet its own half done", async () => {
  await using api = await serve();
  const path = await api.image("U8", WIDTH, HEIGHT, { id: "a" });
  const other = await api.array("U8", 4);
  const image = api.service.contexts.global.images.get("a");
  let heard = 0;
  image.context.changes.subscribe("image", "a", () => heard++);
  let waiting;
  {
    using _paused = pausePacer(api);
    waiting = Promise.all([
      api.read(`${path}/data`),
      image.write(selectPart(image), [FRAME]),
    ]);
    for (let round = 0; round < 5; round++) await api.ok("PUT", `${other}/data`, noise(4));
    assertEquals([api.service.contexts.global.isBusy(image), heard], [true, 0]);
  }
  assertSameBytes((await waiting)[0], FRAME);
  assertEquals(heard, 1);
});

Deno.test("a huge upload or download is answered only when its copy is complete", async () => {
  await using api = await serve();
  const image = await api.image("U8", WIDTH, HEIGHT, { id: "a" }),
    array = await api.array("U8", FRAME.length, { id: "a" });
  const { global } = api.service.contexts;
  const requests = [
    [global.images, "PUT", `${image}/data`, FRAME],
    [global.images, "PUT", `${image}?width=${HEIGHT}&height=${WIDTH}&format=U8`, FRAME],
    [global.images, "GET", `${image}/data`],
    [global.arrays, "PUT", `${array}/data`, FRAME],
    [global.arrays, "GET", `${array}/data?as=npy`],
  ] as const;
  for (const [objects, method, path, body] of requests) {
    let answer, answered = false;
    {
      using _paused = pausePacer(api);
      answer = api.ok(method, path, body).finally(() => answered = true);
      await eventually(`${method} ${path} copies`, () => global.isBusy(objects.get("a")), 10);
      await api.get("/healthz");
      assert(!answered);
    }
    const { bytes } = await answer;
    if (method === "GET") assertSameBytes(bytes.subarray(-FRAME.length), FRAME);
  }
});

Deno.test("a lock that ends during a huge copy under it takes the memory from nobody", async () => {
  await using api = await serve();
  const path = await api.image("U8", WIDTH, HEIGHT, { id: "a" });
  const image = api.service.contexts.global.images.get("a");
  const { id } = await api.post(`${path}/locks`, { mode: "WRITE" });
  let written;
  {
    using _paused = pausePacer(api);
    written = image.write(selectPart(image), [FRAME], { lockId: id });
    await api.ok("DELETE", `${path}/locks/${id}`);
    assert(image.locks.mapping);
  }
  await written;
  assertThrows(() => image.handle.unlock());
  assertSameBytes(await api.read(`${path}/data`), FRAME);
});

Deno.test("an operation waits for a huge copy, and copies that come later wait for the operation", async () => {
  await using api = await serve();
  for (const id of ["a", "b"]) await api.image("U8", WIDTH, HEIGHT, { id });
  const { global } = api.service.contexts;
  api.service.pacer.sliceMilliseconds = 0;
  const order: string[] = [];
  const write = (id: string) =>
    global.ordered(() => [global.images.get(id)], async (image) => {
      await image.write(selectPart(image), [FRAME]);
      order.push(id);
    });
  await Promise.all([write("a"), global.whenIdle(() => order.push("operation")), write("b")]);
  assertEquals(order.filter((it) => it !== "a"), ["operation", "b"]);
});

Deno.test("work whose client has gone by its turn never starts", async () => {
  await using api = await serve();
  await api.array("U8", 1, { id: "a" });
  const { global } = api.service.contexts, array = global.arrays.get("a");
  const [end, client] = [Promise.withResolvers<void>(), new AbortController()];
  const running = global.occupy([array], () => end.promise, new DisposableStack());
  const waiting = [
    global.whenIdle(() => "started", client.signal),
    global.ordered(() => [array], (_array) => "started", client.signal),
    global.whenIdle(() => "started"),
  ].map((outcome) => outcome.catch(({ code }) => code));
  client.abort();
  end.resolve();
  assertEquals(await Promise.all([...waiting, running]), ["client_gone", "client_gone", "started", undefined]);
});

Deno.test("very many views follow a rebind, and go with their context while its id is used again", async () => {
  await using api = await serve();
  const C = await api.context({ id: "c" });
  const { path } = await api.post(`${C}/regions`, { id: "r", bytes: 2 });
  await Deno.writeFile(path, Uint8Array.of(1, 2));
  const image = await api.image("U8", 1, 1, { id: "a", memory: { region: "r" } }, C);
  const parent = api.service.contexts.get("c").images.get("a");
  for (let index = 0; index < 3000; index++) createView(parent, { x: 0, y: 0, width: 1, height: 1 }, `v${index}`);
  await api.ok("PUT", `${image}/memory`, { region: "r", offset: 1 });
  assertEquals([...await api.read(`${C}/images/v2999/data`)], [2]);

  let deleted;
  {
    using _paused = pausePacer(api);
    deleted = api.service.contexts.delete(parent.context);
    await api.context({ id: "c" });
    await api.post(`${C}/regions`, { id: "r", bytes: 5 });
    assert(api.service.usage.images > 0);
  }
  await deleted;
  assertEquals([api.service.usage.images, api.service.usage.regions, (await Deno.stat(path)).size], [0, 1, 5]);
});
