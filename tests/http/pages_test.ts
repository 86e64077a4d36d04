import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertProblem, Client } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { ROOT, spawnService } from "../support/process.ts";
import { serve } from "../support/server.ts";

const CONSOLE = `${ROOT}/console`;
const TYPES: Record<string, string> = { js: "text/javascript", css: "text/css", svg: "image/svg+xml" };
const SWAGGER = ["/docs/swagger-ui-bundle.js", "/docs/swagger-ui.css"];

function filesIn(folder = ""): string[] {
  return [...Deno.readDirSync(CONSOLE + folder)]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]);
}

Deno.test("every script, style sheet and picture of the console is served as it is", async () => {
  await using api = await serve();
  const files = filesIn().filter((file) => /\.(js|css|svg)$/.test(file));
  assert(files.includes("/main.js"));
  for (const file of files) {
    const { headers, text } = await api.ok("GET", `/console${file}`);
    assertEquals(headers.get("content-type"), `${TYPES[file.split(".").pop()!]}; charset=utf-8`);
    assertEquals(text(), await Deno.readTextFile(CONSOLE + file));
  }
});

Deno.test("pages and their files need no token, and have a strict policy", async () => {
  await using api = await serve({ access: { token: "secret" } });
  for (const path of ["/", "/docs", "/favicon.ico", "/console/main.js", ...SWAGGER]) {
    const { headers } = await new Client(api.url).ok("GET", path);
    const policy = headers.get("content-security-policy") ?? "";
    for (const rule of ["default-src 'none'", "script-src 'self';", "connect-src 'self';", "frame-ancestors 'none'"]) {
      assertStringIncludes(policy, rule);
    }
    assert(!/unsafe|\*|http/.test(policy), policy);
    assertEquals(headers.get("x-content-type-options"), "nosniff");
  }
  const { headers } = await api.ok("GET", "/");
  assertStringIncludes(headers.get("content-security-policy")!, "require-trusted-types-for 'script'");
});

Deno.test("every link of the two pages is relative, and leads somewhere", async () => {
  await using api = await serve();
  for (const path of ["/", "/docs"]) {
    const { text, headers } = await api.ok("GET", path);
    assertEquals(headers.get("content-type"), "text/html; charset=utf-8");
    const links = [...text().matchAll(/(?:href|src)="([^"]*)"/g)].map(([, link]) => link!);
    assert(links.length > 3);
    for (const link of links) {
      assertMatch(link, /^[\w.][\w./-]*$/);
      assertEquals((await api.send("GET", `/${link}`)).status, 200, link);
    }
  }
});

Deno.test("no other file is served", async () => {
  await using api = await serve();
  const paths = [
    "/console",
    "/console/core",
    "/console/types.d.ts",
    "/console/docs.html",
    "/console/..%2Fpages.ts",
    "/console/core%2F..%2Fmain.js",
    "/console/main.js%00",
    "/console/constructor",
    "/docs/package.json",
    "/docs/..%2Fswagger-ui.css",
  ];
  for (const path of paths) await assertProblem(api.send("GET", path), 404, "not_found");
});

Deno.test("pages answer HEAD, and refuse to be written", async () => {
  await using api = await serve();
  const [head, get] = [await api.ok("HEAD", "/"), await api.ok("GET", "/")];
  assertEquals([head.bytes.length, head.headers.get("content-length")], [0, String(get.bytes.length)]);
  await assertProblem(api.send("PUT", "/console/main.js", "x"), 405, "method_not_allowed");
});

Deno.test("/docs/ leads to /docs, where relative links work", async () => {
  await using api = await serve();
  const response = await fetch(`${api.url}/docs/`, { redirect: "manual" });
  await response.body?.cancel();
  assertEquals([response.status, response.headers.get("location")], [308, "../docs"]);
});

Deno.test("pages are found from any working folder", async () => {
  using folder = temporaryFolder();
  await using api = await spawnService([], { cwd: folder.path });
  assertStringIncludes((await api.ok("GET", "/")).text(), "<title>vpi-rest console</title>");
  assertStringIncludes((await api.ok("GET", SWAGGER[0]!)).text(), "SwaggerUIBundle");
});
