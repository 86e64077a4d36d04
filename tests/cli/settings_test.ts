import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { StartError } from "../../src/base/errors.ts";
import { resolveAccess } from "../../src/settings/access.ts";
import { helpText } from "../../src/settings/help.ts";
import { parseCommandLine } from "../../src/settings/parse.ts";
import { flagOf, SETTINGS } from "../../src/settings/table.ts";
import { temporaryFolder } from "../support/folder.ts";

const parse = (line: string, environment: Record<string, string> = {}) =>
  parseCommandLine(line.split(" ").filter(Boolean), (name) => environment[name]).settings;

Deno.test("a flag beats its variable, which beats the default", () => {
  const environment = { VPI_REST_PORT: "1", VPI_REST_MAX_OBJECTS: "5", VPI_REST_ACCESS_LOG: "true", VPI_REST_HOST: "" };
  const { port, maxObjects, accessLog, host } = parse("--port=2", environment);
  assertEquals([port, maxObjects, accessLog, host, parse("").port], [2, 5, true, "127.0.0.1", 8080]);
});

Deno.test("sizes take units, and origins and hosts repeat", () => {
  const sizes = ["1000", "512MiB", "1.5g", "2GB"].map((size) => parse(`--max-memory ${size}`).maxMemory);
  assertEquals(sizes, [1000, 2 ** 29, 1.5 * 2 ** 30, 2e9]);
  const { allowOrigin, allowHost } = parse(
    "--allow-origin https://A.example/ --allow-origin http://b:81,* --allow-host Jetson:80",
  );
  assertEquals([allowOrigin, allowHost], [["https://a.example", "http://b:81", "*"], ["jetson"]]);
});

Deno.test("a bad flag or value is named", () => {
  const cases = {
    "--prot 1": "nearest is --port",
    "--port": "--port needs",
    "--port 65536": '"65536"',
    "--host --port 1": "--host needs",
    "--max-body lots": "512MiB",
    "--allow-origin app.example": "origin such as",
    "--token abc": "--token-file",
    "server": "serve or doctor",
  };
  for (const [line, message] of Object.entries(cases)) assertThrows(() => parse(line), StartError, message);
  assertThrows(() => parse("", { VPI_REST_PORT: "x" }), StartError, "VPI_REST_PORT");
});

Deno.test("listening beyond loopback needs a token or --allow-anonymous", () => {
  for (const host of ["0.0.0.0", "::", "192.0.2.1", "127.0.0.1.example"]) {
    assertThrows(() => resolveAccess(parse(`--host ${host}`), " "), StartError, "needs a token");
  }
  assertEquals(resolveAccess(parse("--host 0.0.0.0"), "abc").token, "abc");
  assertEquals(resolveAccess(parse("--host 0.0.0.0 --allow-anonymous"), undefined).token, undefined);
  assertThrows(() => resolveAccess(parse("--host 0.0.0.0 --allow-anonymous=false"), undefined), StartError);
});

Deno.test("a token file is read without its mark and line end, and an empty or absent one is an error", () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/token`;
  Deno.writeTextFileSync(path, "");
  const access = () => resolveAccess(parse(`--token-file ${path}`), "other");
  assertThrows(access, StartError, "not empty");
  Deno.writeTextFileSync(path, "\ufeffabc\r\n");
  assertEquals(access().token, "abc");
  Deno.removeSync(path);
  assertThrows(access, StartError, "Cannot read --token-file");
});

Deno.test("--help and the manual list every setting", () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/configuration.md", import.meta.url));
  for (const flag of Object.keys(SETTINGS).map(flagOf)) {
    assertStringIncludes(helpText(), `  ${flag} `);
    assertStringIncludes(manual, `\`${flag}`);
  }
});
