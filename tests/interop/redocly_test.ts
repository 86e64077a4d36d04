import { assertEquals } from "@std/assert";
import { check, ROOT, run } from "../support/process.ts";
import { BUILD } from "./workspace.ts";

const REDOCLY = "@redocly/cli@2.83.0";

Deno.test("Redocly's recommended rules find nothing new", async () => {
  const prefix = `${BUILD}/redocly`;
  await check(["npm", "install", "--prefix", prefix, "--no-audit", "--no-fund", "--save-exact", REDOCLY]);
  const { code, stdout, stderr } = await run(
    [`${prefix}/node_modules/.bin/redocly`, "lint", "--extends=recommended", "--format=json", "openapi.yaml"],
    { cwd: ROOT, env: { REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" } },
  );
  assertEquals(code, 0, stdout + stderr);
  const problems: { ruleId: string; message: string }[] = JSON.parse(stdout).problems;
  // The project names no licence, and routes/site/generators.ts explains why a union's tag is optional in its members.
  const isKnown = /Add `(op|kind)` to `required` in every schema/;
  assertEquals(problems.filter(({ ruleId, message }) => ruleId !== "info-license" && !isKnown.test(message)), []);
});
