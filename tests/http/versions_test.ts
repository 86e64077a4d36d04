/** The service against libraries that export each major's interface. */
import { assert, assertEquals } from "@std/assert";
import { runDoctor } from "../../src/doctor/mod.ts";
import { DEFAULTS } from "../../src/settings/table.ts";
import { formatNames } from "../c/facts.ts";
import { assertProblem, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve } from "../support/server.ts";
import { checkArraysRoundTrip, checkFormatsRoundTrip, checkLocksKeepBytes, checkWrappers } from "./object_model.ts";

const LIBRARIES = [
  { name: "vpi1", major: "1", arrayTypes: 8 },
  { name: "vpi1.2", major: "1", arrayTypes: 8 },
  { name: "vpi2", major: "2", arrayTypes: 11 },
  { name: "vpi3-contrary", major: "3", arrayTypes: 18 },
  { name: "orin", major: "3", arrayTypes: 18 },
  { name: "vpi4-offset-first", major: "4", arrayTypes: 18 },
  { name: "vpi4-base-first", major: "4", arrayTypes: 18 },
] as const;

for (const { name, major, arrayTypes } of LIBRARIES) {
  Deno.test(`with ${name}, data round-trips, locks keep bytes and wrappers work`, async () => {
    await using api = await serve({ library: await testLibrary(name) });
    const { library } = await api.get("/v1/system");
    assertEquals([library.kind, library.version.split(".")[0]], ["nvidia", major]);
    const formats = await formatNames(major === "1" ? 1 : 3);
    await checkFormatsRoundTrip(api, formats, 1);
    const types: { name: string; elementBytes: number }[] = (await api.get("/v1/array-types")).items;
    assertEquals(types.length, arrayTypes);
    await checkArraysRoundTrip(api, types.map(({ name, elementBytes }) => [name, elementBytes]));
    await checkLocksKeepBytes(api);
    await checkWrappers(api);
  });

  Deno.test(`with ${name}, the doctor finds no fault`, async () => {
    const lines: string[] = [];
    const passed = await runDoctor({ ...DEFAULTS, library: await testLibrary(name) }, (line) => lines.push(line));
    assertEquals([passed, lines.filter((line) => line.startsWith("FAIL"))], [true, []]);
    assert(lines.some((line) => line.startsWith("ok    operation  gaussian on CPU")));
    if (name === "orin") {
      assertEquals(lines.filter((line) => /^skip(?!.*only on accelerators)/.test(line)), []);
      for (const check of ["rescale on VIC", "box on PVA", "frames through VIC"]) assert(lines.join().includes(check));
    }
    if (name === "vpi1") assert(lines.some((line) => /^skip +format +NV24:/.test(line)));
  });
}

Deno.test("what VPI 1 lacks is missing from the features, and gives 501", async () => {
  await using api = await serve({ library: await testLibrary("vpi1") });
  const { features } = await api.get("/v1/system");
  assertEquals(["wrappers", "views", "gaussian", "flip"].map((name) => features.includes(name)), [
    true,
    false,
    true,
    false,
  ]);
  const image = await api.image("U8", 8, 8, { id: "a" });
  const lacking = [
    [`${image}/views`, { x: 0, y: 0, width: 2, height: 2 }],
    [`${GLOBAL}/arrays`, { type: "POSE", capacity: 1 }],
    [`${GLOBAL}/images`, { format: "NV24", width: 2, height: 2 }],
    [`${GLOBAL}/images`, { format: "U8", width: 2, height: 2, restrictMemUsage: true }],
    [`${GLOBAL}/operations/flip`, { input: "a", output: "b", mode: "BOTH" }],
  ] as const;
  for (const [path, body] of lacking) {
    await assertProblem(api.send("POST", path, body), 501, "not_implemented", "VPI 1.");
  }
  const operations: { name: string; available: boolean }[] = (await api.get("/v1/operations")).items;
  const available = (name: string) => operations.find((it) => it.name === name)!.available;
  assertEquals(["convert", "rescale", "gaussian", "box"].filter((name) => !available(name)), []);
  assertEquals(["flip", "histogram", "fast-corners"].filter(available), []);
});

for (
  const [name, offered] of [
    ["vpi2", []],
    ["vpi2.4", ["flip", "fast-corners"]],
    ["vpi4-base-first", ["flip", "fast-corners"]],
    ["vpi4-other-flips", ["fast-corners"]],
  ] as const
) {
  Deno.test(`of flip and FAST, ${name} offers ${offered.join(" and ") || "neither"}`, async () => {
    await using api = await serve({ library: await testLibrary(name) });
    await api.ok("PUT", `${await api.image("U8", 2, 2, { id: "a" })}/data`, Uint8Array.of(1, 2, 3, 4));
    const run = (operation: string, fields = {}) =>
      api.send("POST", `${GLOBAL}/operations/${operation}`, { input: "a", output: operation, ...fields });
    const answers = { "flip": await run("flip", { mode: "HORIZ" }), "fast-corners": await run("fast-corners") };
    for (const [operation, { status }] of Object.entries(answers)) {
      assertEquals(status, offered.some((it) => it === operation) ? 200 : 501, operation);
    }
    if (answers.flip.status === 200) assertEquals([...await api.read(`${GLOBAL}/images/flip/data`)], [2, 1, 4, 3]);
  });
}

for (const name of ["vpi1.2", "orin"] as const) {
  Deno.test(`with ${name}, CUDA reads each frame that is put in a region, and leaves its result there`, async () => {
    await using api = await serve({ library: await testLibrary(name) });
    const { path } = await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 128 });
    await api.image("U8", 8, 8, { id: "in", memory: { region: "r" } });
    const output = await api.image("U8", 8, 8, { id: "out", memory: { region: "r", offset: 64 } });
    for (const frame of [noise(64, 1), noise(64, 2)]) {
      await Deno.writeFile(path, Uint8Array.of(...frame, ...new Uint8Array(64)), { create: false });
      await api.post(`${GLOBAL}/operations/convert`, { input: "in", output: "out", format: "U8", backend: "CUDA" });
      assertEquals((await Deno.readFile(path)).slice(64), frame);
      assertEquals(await api.read(`${output}/data`), frame);
    }
  });
}

Deno.test("status names come from the library, also where VPI 4 numbers them otherwise", async () => {
  await using api = await serve({ library: await testLibrary("vpi4-base-first") });
  const image = await api.image("U8", 2, 2, { id: "a" });
  const { handle } = api.service.contexts.global.images.get("a");
  handle.lock("WRITE");
  const problem = await assertProblem(api.send("GET", `${image}/data`), 423, "locked");
  assertEquals(problem.vpiStatus, "VPI_ERROR_BUFFER_LOCKED");
  handle.unlock();
});

Deno.test("where there is CUDA, objects get it by default, and operations run on it", async () => {
  await using api = await serve({ library: await testLibrary("vpi3-contrary") });
  assertEquals((await api.get(await api.image("U8", 8, 8, { id: "both" }))).backends, ["CPU", "CUDA"]);
  const blur = (input: string, autoConvert = true) =>
    api.send("POST", `${GLOBAL}/operations/box`, { input, output: "b", size: 3, backend: "CUDA", autoConvert });
  assertEquals((await blur("both")).json.backend, "CUDA");
  await api.image("U8", 8, 8, { id: "cpu", backends: ["CPU"] });
  assertEquals((await blur("cpu")).json.backend, "CUDA");
  await assertProblem(blur("cpu", false), 422, "backend_unavailable", '"cpu"');
  const onDevice = await api.image("U8", 8, 8, { backends: ["CUDA"] });
  await assertProblem(api.send("GET", `${onDevice}/data`), 422, "backend_unavailable", "need CPU");
});
