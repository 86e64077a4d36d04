/** The rules around operations. Their results are checked in C, and against OpenCV in the interop tests. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";

async function withInput(...options: Parameters<typeof serve>) {
  const api = await serve(...options);
  await api.ok("PUT", `${GLOBAL}/images/in?width=4&height=2&format=U8`, Uint8Array.of(0, 10, 20, 30, 40, 50, 60, 70));
  return Object.assign(api, {
    run: (name: string, fields: object) =>
      api.send("POST", `${GLOBAL}/operations/${name}`, { input: "in", output: "out", ...fields }),
    pipeline: (...steps: object[]) => api.send("POST", `${GLOBAL}/pipelines`, { steps }),
    pixels: (id = "out") => api.get(`${GLOBAL}/images/${id}/data?as=json`),
  });
}

Deno.test("each operation's fields reach VPI", async () => {
  await using api = await withInput();
  const cases = [
    ["convert", { format: "S16", scale: -2, offset: 1 }, [[1, -19, -39, -59], [-79, -99, -119, -139]]],
    ["convert", { format: "U8", scale: 5 }, [[0, 50, 100, 150], [200, 250, 255, 255]]],
    ["convert", { format: "U8", scale: 5, policy: "cast" }, [[0, 50, 100, 150], [200, 250, 44, 94]]],
    ["rescale", { width: 2, height: 1 }, [[25, 45]]],
    ["rescale", { width: 2, height: 1, interpolation: "NEAREST" }, [[50, 70]]],
    ["flip", { mode: "VERT" }, [[40, 50, 60, 70], [0, 10, 20, 30]]],
    ["box", { size: 3 }, [[17, 23, 33, 40], [30, 37, 47, 53]]],
    ["box", { size: 3, border: "ZERO" }, [[11, 20, 27, 20], [11, 20, 27, 20]]],
    ["gaussian", { sigma: 1000, size: 3 }, [[17, 23, 33, 40], [30, 37, 47, 53]]],
  ] as const;
  for (const [name, fields, expected] of cases) {
    const { status, json, headers } = await api.run(name, fields);
    assertEquals([status, json.backend, json.output.id, await api.pixels()], [200, "CPU", "out", expected], name);
    assertMatch(headers.get("server-timing")!, new RegExp(`^vpi;dur=${json.milliseconds}, total`));
    await api.ok("DELETE", `${GLOBAL}/images/out`);
  }
  await api.run("histogram", { bins: 3, start: 10, end: 55 });
  assertEquals(await api.get(`${GLOBAL}/arrays/out/data?as=json`), [2, 1, 2]);
});

Deno.test("an existing output is reused, and must fit", async () => {
  await using api = await withInput();
  await api.run("flip", { mode: "HORIZ" });
  await api.run("flip", { mode: "BOTH" });
  assertEquals((await api.pixels())[0], [70, 60, 50, 40]);
  await assertProblem(api.run("rescale", { width: 8, height: 8 }), 422, "shape_mismatch", "4x2 U8", "8x8 U8");
  await api.array("U32", 255, { id: "out" });
  await assertProblem(api.run("histogram", {}), 422, "shape_mismatch", "255", "256");
  assertEquals((await api.run("histogram", { bins: 16 })).json.output.size, 16);
});

Deno.test("a corner list that filled its capacity says so", async () => {
  await using api = await withInput();
  await api.ok("PUT", `${GLOBAL}/images/in?width=64&height=64&format=U8`, noise(64 * 64));
  const all = (await api.run("fast-corners", {})).json;
  assert(all.output.size > 10 && !all.truncated);
  const few = (await api.run("fast-corners", { output: "few", capacity: 10 })).json;
  assertEquals([few.output.size, few.truncated], [10, true]);
  assertEquals((await api.pipeline({ op: "fast-corners", input: "in", output: "few" })).json.truncatedOutputs, ["few"]);
});

Deno.test("a refused operation names the cause, and leaves no output", async () => {
  await using api = await withInput();
  await api.image("2F32", 4, 4, { id: "flow" });
  await assertProblem(api.run("fast-corners", { input: "flow" }), 422, "unsupported_format", "2F32", "grey or colour");
  await assertProblem(api.run("box", { size: 4 }), 422, "invalid_request", "odd");
  await assertProblem(api.run("gaussian", { sigma: 3 }), 422, "invalid_request", "size");
  await assertProblem(api.run("flip", { mode: "BOTH", backend: "CUDA" }), 422, "backend_unavailable", "CUDA");
  await assertProblem(api.run("flip", { mode: "BOTH", input: "absent" }), 404, "not_found", "absent");
  await assertProblem(api.run("rescale", { width: 2 ** 30, height: 2 ** 30 }), 507, "quota_exceeded");
  await assertProblem(api.run("sobel", {}), 404, "not_found", "gaussian");
  assertEquals([api.service.usage.images, api.service.usage.arrays], [2, 0]);
});

Deno.test("an output may share memory with its input only where they do not overlap", async () => {
  await using api = await withInput();
  for (const [id, x] of [["left", 0], ["middle", 1], ["right", 2]] as const) {
    await api.post(`${GLOBAL}/images/in/views`, { id, x, y: 0, width: 2, height: 2 });
  }
  await api.post(`${GLOBAL}/regions`, { id: "r", bytes: 8 });
  for (const offset of [0, 3, 4]) await api.image("U8", 2, 2, { id: `at${offset}`, memory: { region: "r", offset } });
  const flip = (input: string, output: string) => api.run("flip", { input, output, mode: "HORIZ" });
  for (const pair of [["in", "in"], ["left", "middle"], ["at0", "at3"]] as const) {
    await assertProblem(flip(pair[0], pair[1]), 422, "invalid_request", "overlaps");
  }
  assertEquals([(await flip("left", "right")).status, (await flip("at0", "at4")).status], [200, 200]);
  assertEquals(await api.pixels("in"), [[0, 10, 10, 0], [40, 50, 50, 40]]);
});

Deno.test("an operation that meets a lock on its input or output gets 423", async () => {
  await using api = await withInput();
  await api.run("flip", { mode: "BOTH" });
  for (const id of ["in", "out"]) {
    const { headers } = await api.ok("POST", `${GLOBAL}/images/${id}/locks`, { mode: "WRITE" });
    await assertProblem(api.run("flip", { mode: "BOTH" }), 423, "locked", `"${id}"`);
    await api.ok("DELETE", headers.get("location")!);
  }
});

Deno.test("a pipeline's steps feed each other", async () => {
  await using api = await withInput();
  const { json } = await api.pipeline(
    { op: "flip", input: "in", output: "a", mode: "HORIZ" },
    { op: "FLIP", input: "a", output: "b", mode: "VERT" },
    { op: "flip", input: "b", output: "a", mode: "BOTH" },
    { op: "histogram", input: "a", output: "counts", bins: 4 },
  );
  assertEquals(json.outputs.map(({ id }: { id: string }) => id), ["a", "b", "a", "counts"]);
  assertEquals(await api.pixels("a"), await api.pixels("in"));
  assertEquals(await api.get(`${GLOBAL}/arrays/counts/data?as=json`), [7, 1, 0, 0]);
});

Deno.test("a pipeline with a bad step runs none, and says which", async () => {
  await using api = await withInput({ limits: { maxPipelineSteps: 3 } });
  await api.image("U8", 4, 2, { id: "old" });
  const step = (output: string, size = 3) => ({ op: "box", input: "in", output, size });
  const { errors } = await assertProblem(
    api.pipeline(step("old"), step("new"), step("x", 2)),
    422,
    "invalid_request",
    "Step 2",
  );
  assertEquals(errors[0].path, "steps.2.size");
  await assertProblem(api.pipeline({ op: "blur" }), 422, "invalid_request", "steps.0.op", '"blur"', "gaussian");
  await assertProblem(api.pipeline(), 422, "invalid_request", "at least 1");
  await assertProblem(
    api.pipeline(...["a", "b", "c", "d"].map((id) => step(id))),
    413,
    "too_large",
    "--max-pipeline-steps",
  );
  assertEquals(api.service.usage.images, 2);
  assertSameBytes(await api.read(`${GLOBAL}/images/old/data`), new Uint8Array(8));
});
