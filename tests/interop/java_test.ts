import { check } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { assertAllOperations, captures } from "../support/specification.ts";
import { generate } from "./openapi_generator.ts";
import { assertTour } from "./tour.ts";
import { assertNoWarnings, copyExamples, HERE } from "./workspace.ts";

const CLASSES = ["-cp", ".:client/target/classes:client/target/dependency/*"];

Deno.test("the Java client", async (t) => {
  const cwd = await copyExamples("java");

  await t.step("is generated whole, and compiles", async () => {
    await generate("java", cwd);
    const code = await check(["grep", "-rh", "WithHttpInfo(", "client/src/main"], { cwd });
    assertAllOperations(captures(code, /(\w+)WithHttpInfo/g));
    await check(["mvn", "-q", "-B", "-f", "client", "compile", "dependency:copy-dependencies"], { cwd });
  });

  await t.step("passes the compiler's lint with the example", async () => {
    const sources = ["Tour.java", `${HERE}/java/Corners.java`];
    await assertNoWarnings(["javac", "-Xlint:all,-path", "-Werror", ...CLASSES, "-d", ".", ...sources], { cwd });
  });

  await t.step("runs the tour", () => assertTour(["java", ...CLASSES, "Tour"], cwd));

  await t.step("handles unions, empty lists and stored pipelines", async () => {
    await using server = await serve();
    await check(["java", ...CLASSES, "Corners", server.url], { cwd });
  });
});
