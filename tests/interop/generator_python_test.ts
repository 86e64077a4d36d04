import { serve } from "../support/server.ts";
import { generate } from "./openapi_generator.ts";
import { copyExamples, pytest } from "./workspace.ts";

Deno.test("openapi-generator's Python client gets frames as bytes, and has typed keypoints", async () => {
  const cwd = await copyExamples("python");
  await generate("python", cwd);
  await using server = await serve();
  await pytest("test_generated_by_openapi_generator.py", server.url, { PYTHONPATH: `${cwd}/client` });
});
