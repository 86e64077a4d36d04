/** What other processes do to a region's file, also in the middle of a request. */
import { assert, assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { Region } from "../../src/store/region.ts";
import { assertProblem, assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestServer } from "../support/server.ts";

const SIDE = 512;
const BYTES = SIDE * SIDE;
const [FIRST, SECOND] = [noise(BYTES, 1), noise(BYTES, 2)];
const FLIP = `${GLOBAL}/operations/flip`;

async function wrapper(api: TestServer) {
  const { path } = await api.post(`${GLOBAL}/regions`, { id: "r", bytes: BYTES });
  const image = await api.image("U8", SIDE, SIDE, { id: "w", memory: { region: "r" } });
  await Deno.writeFile(path, FIRST);
  return { path: path as string, data: `${image}/data` };
}

/** Runs `mishap` at the worst moment: when the next use of the region has passed all its checks. */
function duringNextUse(api: TestServer, mishap: () => void): void {
  const region = api.service.contexts.global.regions.get("r");
  const { use } = region;
  region.use = () => {
    region.use = use;
    const begun = region.use();
    // The check that comes with VPI's lock would still see it.
    const { checkIntact } = region;
    region.checkIntact = () => {};
    mishap();
    return { ...begun, verify: () => (region.checkIntact = checkIntact, begun.verify()) };
  };
}

const CUTS: Record<string, (path: string) => void> = {
  "cut to nothing": (path) => Deno.truncateSync(path, 0),
  "cut within its last page": (path) => Deno.truncateSync(path, BYTES - 100),
  "cut and made long again": (path) => (Deno.truncateSync(path, 0), Deno.truncateSync(path, BYTES)),
};

for (const [how, cut] of Object.entries(CUTS)) {
  Deno.test(`a region that is ${how} during a copy or an operation gives 409, and then works again`, async () => {
    await using api = await serve();
    const { path, data } = await wrapper(api);
    await api.image("U8", SIDE, SIDE, { id: "plain" });
    const uses = [
      ["GET", data],
      ["PUT", data, SECOND],
      ["POST", FLIP, { input: "w", output: "new", mode: "BOTH" }],
      ["POST", FLIP, { input: "plain", output: "w", mode: "BOTH" }],
    ] as [string, string, unknown?][];
    for (const use of uses) {
      duringNextUse(api, () => cut(path));
      await assertProblem(api.send(...use), 409, "region_damaged", '"r" was cut');
      await Deno.writeFile(path, FIRST);
      assertSameBytes(await api.read(data), FIRST);
      await api.ok("PUT", data, SECOND);
      assertSameBytes(await Deno.readFile(path), SECOND);
    }
    await assertProblem(api.send("GET", `${GLOBAL}/images/new`), 404, "not_found");
  });
}

Deno.test("a result that was computed from a cut region is not handed out, nor what follows from it", async () => {
  await using api = await serve();
  const { path } = await wrapper(api);
  const flip = (input: string, output: string) => api.send("POST", FLIP, { input, output, mode: "BOTH" });
  const read = (id: string) => api.send("GET", `${GLOBAL}/images/${id}/data`);
  await flip("w", "a");
  await flip("a", "b");
  duringNextUse(api, () => Deno.truncateSync(path, 0));
  await assertProblem(flip("w", "a"), 409, "region_damaged");
  await Deno.writeFile(path, SECOND);
  await assertProblem(read("a"), 409, "region_damaged", '"a" was computed while', '"r"');
  await assertProblem(flip("a", "b"), 409, "region_damaged", '"a" was computed while');
  await assertProblem(read("b"), 409, "region_damaged");
  await flip("w", "a");
  await flip("a", "b");
  assertSameBytes((await read("b")).bytes, SECOND);
});

Deno.test("beside a producer that truncates for every frame, a reader gets whole frames or 409", async () => {
  await using api = await serve();
  const { path, data } = await wrapper(api);
  const frames = [1, 2, 3].map((value) => new Uint8Array(BYTES).fill(value));
  await Deno.writeFile(path, frames[0]!);
  for (let round = 0; round < 150; round++) {
    const [answer] = await Promise.all([api.send("GET", data), Deno.writeFile(path, frames[round % 3]!)]);
    if (answer.status !== 200) await assertProblem(answer, 409, "region_damaged");
    else assertSameBytes(answer.bytes, frames[answer.bytes[0]! - 1] ?? FIRST);
  }
  assertSameBytes(await api.read(data), frames[149 % 3]!);
});

Deno.test("a region follows a file that is renamed into its place, if that is long enough", async () => {
  await using api = await serve();
  const { path, data } = await wrapper(api);
  const replace = (bytes: Uint8Array) =>
    Deno.writeFile(`${path}.tmp`, bytes).then(() => Deno.rename(`${path}.tmp`, path));
  const { id } = await api.post(`${GLOBAL}/images/w/locks`, { mode: "READ" });
  await replace(SECOND);
  assertSameBytes(await api.read(data), SECOND);
  await api.ok("DELETE", `${GLOBAL}/images/w/locks/${id}`);
  await replace(noise(10));
  await assertProblem(api.send("GET", data), 409, "region_damaged", `${BYTES} to 10`);
  await replace(SECOND);
  await api.ok("PUT", data, FIRST);
  assertSameBytes(await Deno.readFile(path), FIRST);

  await Deno.rename(path, `${api.shmDir}/elsewhere`);
  await Deno.symlink(`${api.shmDir}/elsewhere`, path);
  await assertProblem(api.send("GET", data), 409, "region_damaged", "was replaced");
});

Deno.test("a renamed file is not taken up in the midst of an operation, and others wait for it", async () => {
  await using api = await serve();
  const { path } = await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 2 });
  await api.image("U8", 1, 1, { id: "used", memory: { region: "r" } });
  const other = await api.image("U8", 1, 1, { memory: { region: "r", offset: 1 } });
  const { global } = api.service.contexts;
  const end = Promise.withResolvers<void>();
  const running = global.occupy([global.images.get("used")], () => end.promise, new DisposableStack());
  await Deno.writeFile(`${path}.tmp`, Uint8Array.of(7, 8));
  await Deno.rename(`${path}.tmp`, path);
  const reading = api.read(`${other}/data`);
  for (let round = 0; round < 5; round++) await api.get(other);
  assert(global.regions.get("r").isReplaced());
  end.resolve();
  await running;
  assertEquals([...await reading], [8]);
});

Deno.test("after the service's folder is removed, old regions keep their data and new ones can be made", async () => {
  await using api = await serve();
  const { path, data } = await wrapper(api);
  await Deno.remove(dirname(path), { recursive: true });
  const second = await api.post(`${GLOBAL}/regions`, { bytes: 5 });
  assertEquals((await Deno.stat(second.path)).size, 5);
  assertSameBytes(await api.read(data), FIRST);
  // Whoever makes the old path again must not get the old pixels back as if they were theirs.
  await Deno.mkdir(dirname(path));
  await Deno.writeFile(path, SECOND);
  await assertProblem(api.send("GET", data), 409, "region_damaged", "make a new region");
});

Deno.test("a file that a producer has left under a deleted region's name does not bar the next", async () => {
  await using api = await serve();
  const { path } = await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 4 });
  await api.ok("DELETE", `${GLOBAL}/regions/r`);
  await Deno.writeFile(path, noise(9));
  await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 4 });
  assertEquals([...await Deno.readFile(path)], [0, 0, 0, 0]);
});

Deno.test("a region whose id is taken or whose context goes while its space is reserved leaves nothing", async () => {
  await using api = await serve();
  const path = await api.context();
  const context = api.service.contexts.list()[1]!;
  const create = (id: string) => Region.create(context, { id, bytes: 4096 }).then(() => "made", ({ code }) => code);
  assertEquals((await Promise.all([create("a"), create("a")])).sort(), ["id_taken", "made"]);
  const folder = dirname((await api.get(`${path}/regions/a`)).path);
  assertEquals((await Promise.all([create("b"), api.service.contexts.delete(context)]))[0], "not_found");
  await eventually("its memory is back", () => api.service.usage.bytes === 0);
  assertEquals([...Deno.readDirSync(folder)], []);
});
