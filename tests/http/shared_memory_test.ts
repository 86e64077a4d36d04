import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { check } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { checkWrappers, writeAt } from "./object_model.ts";

const REGIONS = `${GLOBAL}/regions`;
const modeOf = async (path: string) => ((await Deno.stat(path)).mode! & 0o777).toString(8);
const folderOf = (path: string) => path.replace(/\/[^/]*$/, "");

Deno.test("wrappers show the region's bytes both ways, and can be rebound", async () => {
  await using api = await serve();
  await checkWrappers(api);
});

Deno.test("a second process that maps the file sees our writes, and we see its", async () => {
  await using api = await serve();
  const { path } = await api.post(REGIONS, { id: "r", bytes: 48 });
  const image = await api.image("RGB8", 4, 4, { memory: { region: "r" } });
  await api.ok("PUT", `${image}/data`, noise(48, 1));
  const { revision } = await api.get(image);
  const lock = await api.post(`${image}/locks`, { mode: "WRITE" });
  const seen = await check([
    Deno.execPath(),
    "run",
    "--allow-ffi",
    `${import.meta.dirname}/map_file.ts`,
    path,
    noise(48, 2).toHex(),
  ]);
  await api.ok("DELETE", `${image}/locks/${lock.id}`);
  assertEquals(seen.trim(), noise(48, 1).toHex());
  assertSameBytes(await api.read(`${image}/data`), noise(48, 2));
  assert((await api.get(image)).revision > revision);
});

Deno.test("a region is a private file with its space reserved, and goes when it is deleted", async () => {
  await using api = await serve();
  const { status, headers, json } = await api.send("POST", REGIONS, { id: "r", bytes: 1_000_000 });
  assertEquals([status, headers.get("location")], [201, `${REGIONS}/r`]);
  assertEquals([await api.get(`${REGIONS}/r`), await api.get(REGIONS)], [json, { items: [json] }]);
  assertEquals(folderOf(folderOf(json.path)), api.shmDir);
  assertEquals([await modeOf(folderOf(json.path)), await modeOf(json.path)], ["700", "600"]);
  const { size, blocks } = await Deno.stat(json.path);
  assert(size === 1_000_000 && blocks! * 512 >= size);
  await assertProblem(api.send("POST", REGIONS, { bytes: 1, path: "/tmp/x" }), 422, "invalid_request", '"path"');

  const array = await api.array("U8", 1, { id: "user", memory: { region: "r" } });
  await assertProblem(api.send("DELETE", `${REGIONS}/r`), 409, "region_in_use", 'the array "user"');
  await api.ok("DELETE", array);
  await api.ok("DELETE", `${REGIONS}/r`);
  assertEquals([[...Deno.readDirSync(folderOf(json.path))], api.service.usage.bytes], [[], 0]);
});

Deno.test("--shm-group lets a group open regions, but not make or remove files", async () => {
  await using api = await serve({ shmGroup: `${Deno.gid()}` });
  const { path } = await api.post(REGIONS, { bytes: 1 });
  assertEquals([await modeOf(folderOf(path)), await modeOf(path), (await Deno.stat(path)).gid], [
    "750",
    "660",
    Deno.gid(),
  ]);
});

Deno.test("planes and elements lie where their offsets, pitches and strides say", async () => {
  await using api = await serve();
  const { path } = await api.post(REGIONS, { id: "r", bytes: 64 });
  await writeAt(path, 0, Uint8Array.from({ length: 64 }, (_, index) => index));
  const planes = [{ offset: 20, pitchBytes: 5 }, { offset: 0, pitchBytes: 2 }];
  const image = await api.image("NV12", 2, 2, { memory: { region: "r", offset: 10, planes } });
  assertEquals([...await api.read(`${image}/data`)], [30, 31, 35, 36, 10, 11]);
  await api.ok("PUT", `${image}/data`, new Uint8Array(6));
  assertEquals([...(await Deno.readFile(path)).slice(29, 38)], [29, 0, 0, 32, 33, 34, 0, 0, 37]);
  const array = await api.array("U8", 3, { memory: { region: "r", offset: 50, strideBytes: 4, size: 3 } });
  assertEquals([await api.get(`${array}/data?as=json`), (await api.get(array)).strideBytes], [[50, 54, 58], 4]);
});

Deno.test("a place that does not fit the region is refused, however large its numbers", async () => {
  await using api = await serve();
  await api.post(REGIONS, { id: "r", bytes: 64 });
  const image = (memory: object, format = "U16") =>
    api.send("POST", `${GLOBAL}/images`, { format, width: 4, height: 4, memory: { region: "r", ...memory } });
  const array = (memory: object) =>
    api.send("POST", `${GLOBAL}/arrays`, { type: "U32", capacity: 4, memory: { region: "r", ...memory } });
  const plane = (offset: number, pitchBytes: number) => ({ offset, pitchBytes });
  const cases = [
    [image({ offset: 34 }), "end at byte 66"],
    [image({ offset: 2 ** 53 - 2, planes: [plane(2 ** 53 - 2, 8)] }), "would end at"],
    [image({ planes: [plane(0, 2 ** 31 - 2)] }), "would end at"],
    [image({ planes: [plane(0, 6)] }), "less than the row's 8 bytes"],
    [image({ offset: 1 }), "multiple of 2"],
    [image({ offset: -2 }), "at least 0"],
    [image({ planes: [plane(0, 4)] }, "NV12"), "one for each plane"],
    [image({ planes: [plane(0, 4), plane(12, 4)] }, "NV12"), "overlaps"],
    [array({ offset: 52 }), "end at byte 68"],
    [array({ strideBytes: 2 ** 30 }), "would end at"],
    [array({ strideBytes: 6 }), "multiple of 4"],
    [array({ size: 5 }), "capacity of 4"],
  ] as const;
  for (const [answer, text] of cases) await assertProblem(answer, 422, "invalid_request", text);
  await assertProblem(image({ region: "absent" }), 404, "not_found");
  assertEquals((await image({ offset: 32, planes: [] })).status, 201);
});

Deno.test("a region that someone shrank gives 409 on every use, and the service lives", async () => {
  await using api = await serve();
  const { path } = await api.post(REGIONS, { id: "r", bytes: 65_536 });
  const image = await api.image("U8", 256, 256, { id: "w", memory: { region: "r" } });
  const array = await api.array("U8", 65_536, { memory: { region: "r", size: 65_536 } });
  await api.post(`${image}/views`, { id: "v", x: 0, y: 200, width: 8, height: 8 });
  await api.image("U8", 256, 256, { id: "plain" });
  const { id } = await api.post(`${array}/locks`, { mode: "WRITE" });
  await Deno.truncate(path, 10);
  const uses = [
    ["GET", `${image}/data`],
    ["GET", `${GLOBAL}/images/v/data?as=png`],
    ["PUT", `${image}/data`, noise(65_536)],
    ["GET", `${array}/data`, undefined, { "vpi-lock": id }],
    ["POST", `${image}/locks`, { mode: "READ" }],
    ["POST", `${GLOBAL}/operations/flip`, { input: "w", output: "plain", mode: "BOTH" }],
    ["POST", `${GLOBAL}/operations/flip`, { input: "plain", output: "w", mode: "BOTH" }],
    ["POST", `${GLOBAL}/arrays`, { type: "U8", capacity: 1, memory: { region: "r" } }],
  ] as [string, string, unknown?, Record<string, string>?][];
  for (const use of uses) await assertProblem(api.send(...use), 409, "region_damaged", "65536 to 10");
  await api.ok("DELETE", `${array}/locks/${id}`);
  await Deno.truncate(path, 65_536);
  await api.read(`${image}/data`);
});

Deno.test("only an unlocked wrapper can be rebound, and its views follow it", async () => {
  await using api = await serve();
  await api.post(REGIONS, { id: "a", bytes: 4 });
  await writeAt((await api.post(REGIONS, { id: "b", bytes: 4 })).path, 0, Uint8Array.of(1, 2, 3, 4));
  const image = await api.image("U8", 2, 2, { memory: { region: "a" } });
  await api.post(`${image}/views`, { id: "v", x: 1, y: 1, width: 1, height: 1 });
  const rebind = (path: string) => api.send("PUT", `${path}/memory`, { region: "b" });
  await assertProblem(rebind(await api.image("U8", 2, 2)), 409, "wrong_state", "not a wrapper");
  const { id } = await api.post(`${image}/locks`, { mode: "READ" });
  await assertProblem(rebind(image), 423, "locked");
  await api.ok("DELETE", `${image}/locks/${id}`);
  assertEquals((await rebind(image)).status, 200);
  await api.ok("DELETE", `${REGIONS}/a`);
  assertEquals([...await api.read(`${GLOBAL}/images/v/data`)], [4]);
});

Deno.test("colorSpec decides how an image's YCbCr is shown", async () => {
  await using api = await serve();
  await writeAt((await api.post(REGIONS, { id: "r", bytes: 6 })).path, 0, Uint8Array.of(120, 120, 120, 120, 90, 200));
  const wrap = (fields: object) => api.image("NV12", 2, 2, { memory: { region: "r" }, ...fields });
  const [usual, hd] = [await wrap({}), await wrap({ colorSpec: "bt709" })];
  assertEquals([(await api.get(usual)).colorSpec, (await api.get(hd)).colorSpec], ["BT601", "BT709"]);
  assertNotEquals(await api.read(`${usual}/data?as=tiff`), await api.read(`${hd}/data?as=tiff`));
  const owner = await api.image("NV12", 2, 2, { colorSpec: "BT709" });
  await api.ok("PUT", `${owner}/data`, await api.read(`${hd}/data`));
  assertEquals(await api.read(`${owner}/data?as=tiff`), await api.read(`${hd}/data?as=tiff`));
  for (const [format, colorSpec] of [["U8", "BT709"], ["NV12", "sRGB"]]) {
    const request = { format, width: 2, height: 2, colorSpec };
    await assertProblem(api.send("POST", `${GLOBAL}/images`, request), 422, "invalid_request", "YCbCr");
  }
});
