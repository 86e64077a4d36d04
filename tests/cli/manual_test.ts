/** Runs the manual's curl examples as they are written, and follows its links. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { readFacts } from "../c/facts.ts";
import { temporaryFolder } from "../support/folder.ts";
import { check, lacks, ROOT } from "../support/process.ts";
import { serve, type TestOptions } from "../support/server.ts";

const read = (page: string) => Deno.readTextFile(`${ROOT}/${page}`);

/** A page's shell blocks that use curl, as one script. A request must succeed unless its comment starts with a status. */
async function runExamples(page: string, options?: TestOptions) {
  await using api = await serve({ ...options, accessLog: true });
  const blocks = (await read(page)).match(/(?<=^```sh\n).*?(?=^```$)/gms)!.filter((block) => block.includes("curl "));
  const script = blocks.join("").replaceAll("localhost:8080", new URL(api.url).host).replace(
    /^deno task start.*/gm,
    "",
  );
  using folder = temporaryFolder();
  const cwd = folder.path;
  await Deno.copyFile(`${ROOT}/tests/fixtures/photo.jpg`, `${cwd}/photo.jpg`);
  const output = await check(["sh", "-ec", script], { cwd, env: { VPI_REST_TOKEN: options?.access?.token ?? "" } });
  const statuses = api.logs.filter(({ requestId }) => requestId).map(({ status }) => Number(status));
  assertEquals(statuses.length, script.match(/\bcurl /g)!.length);
  assertEquals(statuses.filter((status) => status >= 300), script.match(/(?<= # )[45]\d\d\b/g)?.map(Number) ?? []);
  const files = [...Deno.readDirSync(cwd)].map(({ name }) => [name, Deno.readFileSync(`${cwd}/${name}`)] as const);
  return { output, files: new Map(files) };
}

Deno.test("the README's first minute finds corners and gives a PNG", { ignore: lacks("curl") }, async () => {
  const { output, files } = await runExamples("README.md");
  for (const part of ['"format":"RGB8"', '"type":"KEYPOINT_F32"', '"milliseconds":', '[{"x":']) {
    assertStringIncludes(output, part);
  }
  assertEquals(files.get("grey.png")!.slice(0, 4).toHex(), "89504e47");
});

Deno.test("the examples of docs/api.md run", { ignore: lacks("curl", "jq") }, async () => {
  const { files } = await runExamples("docs/api.md");
  assertEquals(files.get("shared.raw"), files.get("frame.raw"));
});

Deno.test("the examples of docs/data-formats.md run", { ignore: lacks("curl", "gzip") }, async () => {
  assertEquals((await runExamples("docs/data-formats.md")).files.get("photo.raw")!.length, 640 * 480 * 3);
});

Deno.test("the examples of docs/configuration.md run", { ignore: lacks("curl") }, async () => {
  assertStringIncludes(
    (await runExamples("docs/configuration.md", { access: { token: "abc" } })).output,
    "vpi_rest_objects",
  );
});

Deno.test("the README lists every page, and every link leads somewhere", async () => {
  const pages = [...Deno.readDirSync(`${ROOT}/docs`)].map(({ name }) => `docs/${name}`).filter((it) =>
    it.endsWith(".md")
  );
  for (const page of pages) assertStringIncludes(await read("README.md"), `(${page})`);
  for (const page of ["README.md", ...pages]) {
    for (const [, path, anchor] of (await read(page)).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = await Deno.readTextFile(new URL(path!, `file://${ROOT}/${page}`));
      const anchors = target.match(/(?<=^#+ ).*/gm)?.map((title) =>
        title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
      );
      assert(!anchor || anchors?.includes(anchor), `${page} links to ${path}#${anchor}`);
    }
  }
});

Deno.test("docs/vpi-functions.md has every function of VPI's four groups", async () => {
  const page = await read("docs/vpi-functions.md");
  const inGroups = /^vpi(Context|Array|Image(?!Format)|Swizzle|Packing|Make(Swizzle|Packing))/;
  const names = Object.keys((await readFacts(3)).functions).filter((name) => inGroups.test(name));
  assertEquals([names.length, names.filter((name) => !page.includes(`\`${name}\``))], [45, []]);
});
