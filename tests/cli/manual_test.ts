/** Runs the manual's curl examples as they are written, and follows its links. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { withOperationTables } from "../../scripts/operation_table.ts";
import { readFacts } from "../c/facts.ts";
import { read, runExamples } from "../support/manual.ts";
import { lacks, ROOT } from "../support/process.ts";

Deno.test("the README's first minute finds corners and gives a PNG", { ignore: lacks("curl") }, async () => {
  const { output, files } = await runExamples("README.md", { only: (block) => !block.includes("ffmpeg") });
  for (const part of ['"format":"RGB8"', '"type":"KEYPOINT_F32"', '"milliseconds":', '[{"x":']) {
    assertStringIncludes(output, part);
  }
  assertEquals(files.get("edges.png")!.slice(0, 4).toHex(), "89504e47");
});

Deno.test("the README's video gives corners as events", { ignore: lacks("curl", "ffmpeg") }, async () => {
  const rewrite = (script: string) => `${script.replace("-t 60", "-t 0.4").replace("count=3", "count=1")}wait\n`;
  const { output } = await runExamples("README.md", { rewrite });
  assertMatch(output, /^data: \{"revision":.*"data":\[\{"x":/m);
  assertStringIncludes(output, '{"frames":10,');
});

Deno.test("the examples of docs/api.md run", { ignore: lacks("curl", "jq") }, async () => {
  const { files } = await runExamples("docs/api.md");
  assertEquals(files.get("shared.raw"), files.get("frame.raw"));
});

Deno.test("the examples of docs/operations.md run", { ignore: lacks("curl") }, async () => {
  assertStringIncludes((await runExamples("docs/operations.md")).output, '"conversions":[{"from":"RGB8"');
});

Deno.test("the tables of docs/operations.md are up to date", async () => {
  const page = await read("docs/operations.md");
  assert(page.includes("| `flip` ") && page === withOperationTables(page), 'Run "deno task openapi"');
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
