import { assertEquals, assertStringIncludes } from "@std/assert";
import { check } from "../support/process.ts";
import { assertAllOperations, assertAllSchemas, captures } from "../support/specification.ts";
import { assertTour } from "./tour.ts";
import { assertNoWarnings, copyExamples } from "./workspace.ts";

Deno.test("the TypeScript client", async (t) => {
  const cwd = await copyExamples("typescript");
  await check(["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"], { cwd });

  await t.step("is generated whole, without a warning", async () => {
    assertEquals(await assertNoWarnings(["npm", "run", "--silent", "generate"], { cwd }), "");
    const types = await Deno.readTextFile(`${cwd}/vpi.d.ts`);
    assertAllOperations(captures(types, /operations\["(\w+)"\]/g));
    assertAllSchemas(captures(types, /^ {8}([A-Z]\w+): /gm));
    assertStringIncludes(types, '"application/octet-stream": Blob');
  });

  await t.step("type-checks and runs the tour", () => assertTour(["npm", "start", "--silent"], cwd));
});
