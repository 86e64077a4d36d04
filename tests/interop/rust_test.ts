import { check } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { assertAllOperations, captures } from "../support/specification.ts";
import { generate } from "./openapi_generator.ts";
import { assertTour } from "./tour.ts";
import { BUILD, copyExamples, HERE } from "./workspace.ts";

/** Outside the copy, so that the dependencies are built once. */
const TARGET = ["--quiet", "--target-dir", `${BUILD}/cargo`];

Deno.test("the Rust client", async (t) => {
  const cwd = await copyExamples("rust");
  await Deno.mkdir(`${cwd}/examples`);
  await Deno.copyFile(`${HERE}/rust/corners.rs`, `${cwd}/examples/corners.rs`);

  await t.step("is generated whole", async () => {
    await generate("rust", cwd);
    assertAllOperations(captures(await check(["grep", "-rh", "^pub async fn", "client/src"], { cwd }), /fn (\w+)/g));
  });

  await t.step("passes clippy and rustfmt with the example", async () => {
    await check(["rustfmt", "--check", "--edition", "2021", "src/main.rs", "examples/corners.rs"], { cwd });
    await check(["cargo", "clippy", ...TARGET, "--no-deps", "--bins", "--examples", "--", "-D", "warnings"], { cwd });
  });

  await t.step("runs the tour", () => assertTour(["cargo", "run", ...TARGET], cwd));

  await t.step("handles unions, stored pipelines and feeds", async () => {
    await using server = await serve();
    await check(["cargo", "run", ...TARGET, "--example", "corners", server.url], { cwd });
  });
});
