import { assertEquals, assertStringIncludes } from "@std/assert";
import { check } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { assertAllOperations, captures } from "../support/specification.ts";
import { assertTour } from "./tour.ts";
import { assertNoWarnings, copyExamples, pytest, pythonTools } from "./workspace.ts";

Deno.test("the Python client", async (t) => {
  const bin = await pythonTools();
  const cwd = await copyExamples("python");

  await t.step("is generated whole, without a warning", async () => {
    const flags = ["--path", "../openapi.yaml", "--meta", "none", "--fail-on-warning"];
    // The generator looks for ruff on the PATH.
    const env = { PATH: `${bin}:${Deno.env.get("PATH")}` };
    await assertNoWarnings([`${bin}/openapi-python-client`, "generate", ...flags], { cwd, env });
    assertAllOperations(captures(await check(["find", "vpi_rest_client/api"], { cwd }), /(\w+)\.py$/gm));
  });

  await t.step("type-checks with the examples", async () => {
    const flags = ["--strict", "--follow-imports=silent", "--cache-dir=../mypy"];
    assertStringIncludes(await check([`${bin}/mypy`, ...flags, "tour.py", "shared_memory.py"], { cwd }), "Success");
  });

  await t.step("runs the tour", () => assertTour([`${bin}/python`, "tour.py"], cwd));

  await t.step("feeds frames through shared memory", async () => {
    await using server = await serve();
    const output = await check([`${bin}/python`, "shared_memory.py", server.url], { cwd });
    assertEquals(captures(output, /^(.*) in [\d.]+ ms$/gm), [
      "frame 1: 1 found",
      "frame 2: 2 found",
      "frame 3: 3 found",
    ]);
    assertEquals((await server.get("/v1/system")).usage.regions, 0);
  });

  await t.step("handles unions, nulls and files", async () => {
    await using server = await serve();
    await pytest("test_generated.py", server.url, { PYTHONPATH: cwd });
  });
});
