/** Objects for other backends than the CPU, on a library that has an Orin's. Each piece of advice is followed. */
import { assertEquals } from "@std/assert";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve } from "../support/server.ts";

const orin = async () => await serve({ library: await testLibrary("orin") });
const advisedBackends = ({ detail }: { detail: string }) => JSON.parse(detail.match(/"backends": (\[.*?\])/)![1]!);

Deno.test("an empty list of backends means the default", async () => {
  await using api = await orin();
  const makers = [
    (fields: object) => api.context(fields),
    (fields: object) => api.image("RGBA8", 2, 2, fields),
    (fields: object) => api.array("U8", 2, fields),
  ];
  for (const make of makers) {
    assertEquals((await api.get(await make({ backends: [] }))).backends, (await api.get(await make({}))).backends);
  }
});

Deno.test("an object without the CPU backend says how to make one that can be written", async () => {
  await using api = await orin();
  const makers = [
    (backends: string[]) => api.image("RGBA8", 2, 2, { id: "a", backends }),
    (backends: string[]) => api.array("U8", 16, { id: "a", backends }),
  ];
  for (const make of makers) {
    const path = await make(["VIC"]);
    const problem = await assertProblem(
      api.send("PUT", `${path}/data`, noise(16)),
      422,
      "backend_unavailable",
      "Delete",
    );
    await api.ok("DELETE", path);
    await make(advisedBackends(problem));
    await api.ok("PUT", `${path}/data`, noise(16));
    assertSameBytes(await api.read(`${path}/data`), noise(16));
    assertEquals((await api.get(path)).backends, ["CPU", "VIC"]);
  }
});

Deno.test("a backend that cannot hold the format is refused if it is the only one, or required", async () => {
  await using api = await orin();
  const create = (fields: object) =>
    api.send("POST", `${GLOBAL}/images`, { format: "RGB8", width: 2, height: 2, ...fields });
  for (const fields of [{ backends: ["VIC"] }, { backends: ["CPU", "VIC"], requireBackends: true }]) {
    await assertProblem(create(fields), 422, "backend_unavailable", "VIC cannot hold an image of RGB8", "leave out");
  }
  assertEquals(api.service.usage.bytes, 0);
  assertEquals((await create({ backends: ["CPU", "VIC"] })).json.backends, ["CPU"]);
  assertEquals((await create({})).status, 201);
});

Deno.test("a parent that can have no views says how to make one that can", async () => {
  await using api = await orin();
  const view = async (backends: string[]) =>
    api.send("POST", `${await api.image("RGBA8", 2, 2, { backends })}/views`, { x: 0, y: 0, width: 1, height: 1 });
  const problem = await assertProblem(view(["CPU", "CUDA", "VIC"]), 422, "backend_unavailable");
  assertEquals((await view(advisedBackends(problem))).status, 201);
});
