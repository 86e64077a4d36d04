import { serve } from "../support/server.ts";
import { HERE, pytest } from "./workspace.ts";

// Each file compares a part of the service with OpenCV, NumPy, SciPy or Pillow. The generated client's has its own test.
for (const { name } of Deno.readDirSync(`${HERE}/python`)) {
  if (!/^test_.*\.py$/.test(name) || name === "test_generated.py") continue;
  Deno.test(`${name} agrees with its references`, async () => {
    await using server = await serve();
    await pytest(name, server.url);
  });
}
