import { assertEquals } from "@std/assert";
import { check } from "../support/process.ts";
import { captures } from "../support/specification.ts";
import { BUILD } from "./workspace.ts";

const VERSION = "7.27.0";

/** What it says of any specification with media types, examples, and names such as `type` or `2F32`. */
const USUAL = /cannot be used as|Ignoring complex example|Failed to get the schema name: null/;
/** routes/site/generators.ts explains why a union's tag is optional in its members. */
const OPTIONAL_TAG = /invalid optional definition of (op|kind),/;

/** Writes a client into `client` in that folder, with no options, and fails on a warning that is news. */
export async function generate(language: string, cwd: string): Promise<void> {
  const artifact = `org.openapitools:openapi-generator-cli:${VERSION}`;
  const jar = `${BUILD}/openapi-generator-cli-${VERSION}.jar`;
  if (!await Deno.stat(jar).catch(() => undefined)) {
    await check(["mvn", "-q", "-B", "dependency:copy", `-Dartifact=${artifact}`, "-DoutputDirectory=."], {
      cwd: BUILD,
    });
  }
  const flags = ["-i", `${BUILD}/openapi.yaml`, "-g", language, "-o", "client"];
  const log = await check(["java", "-jar", jar, "generate", ...flags], { cwd });
  assertEquals(captures(log, /\] (?:WARN|ERROR) (.*)/g).filter((it) => !USUAL.test(it) && !OPTIONAL_TAG.test(it)), []);
}
