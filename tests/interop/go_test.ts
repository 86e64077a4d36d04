import { assertEquals, assertMatch } from "@std/assert";
import { check, ROOT } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { assertAllOperations, assertAllSchemas, captures } from "../support/specification.ts";
import { assertTour } from "./tour.ts";
import { assertNoWarnings, copyExamples, HERE } from "./workspace.ts";

Deno.test("the Go client", async (t) => {
  const cwd = await copyExamples("go");
  await Deno.copyFile(`${HERE}/go/generated_test.go`, `${cwd}/generated_test.go`);

  await t.step("is generated whole, without a warning", async () => {
    await assertNoWarnings(["go", "generate"], { cwd });
    const code = await Deno.readTextFile(`${cwd}/vpi/client.go`);
    assertAllOperations(captures(code, /^func \(c \*ClientWithResponses\) (\w+?)(?:WithBody)?WithResponse\(/gm));
    assertAllSchemas(captures(code, /^type (\w+) /gm));
  });

  await t.step("passes go vet and gofmt with the example", async () => {
    await assertNoWarnings(["go", "vet", "./..."], { cwd });
    await assertNoWarnings(["go", "vet", "upload.go"], { cwd: `${HERE}/uploaders` });
    const gofmt = `${(await check(["go", "env", "GOROOT"])).trim()}/bin/gofmt`;
    assertEquals(await check([gofmt, "-d", `${ROOT}/examples`, HERE]), "");
  });

  await t.step("runs the tour", () => assertTour(["go", "run", "."], cwd));

  await t.step("handles unions, nulls and files", async () => {
    await using server = await serve();
    assertMatch(await check(["go", "test", ".", "-url", server.url], { cwd }), /^ok\s+tour\s+[\d.]+s\n$/);
  });
});
