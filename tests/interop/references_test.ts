import { serve } from "../support/server.ts";
import { HERE, pytest } from "./workspace.ts";

// Each file compares a part of the service with OpenCV, NumPy, SciPy or Pillow. Those of generated clients have their own tests.
for (const { name } of Deno.readDirSync(`${HERE}/python`)) {
  if (!/^test_.*\.py$/.test(name) || name.startsWith("test_generated")) continue;
  Deno.test(`${name} agrees with its references`, async () => {
    await using server = await serve();
    await pytest(name, server.url);
  });
}
