/** Runs the manual's curl examples as they are written. */
import { assertEquals } from "@std/assert";
import { temporaryFolder } from "./folder.ts";
import { check, ROOT } from "./process.ts";
import { serve, type TestOptions } from "./server.ts";

export const read = (page: string) => Deno.readTextFile(`${ROOT}/${page}`);

interface ExampleOptions extends TestOptions {
  /** What the examples find in their folder besides photo.jpg, by name. */
  files?: Record<string, Uint8Array>;
  /** Picks the blocks to run. */
  only?(block: string): boolean;
  /** Changes the script, such as to put a file in place of a device. */
  rewrite?(script: string): string;
}

/** A page's shell blocks that use curl, as one script. A request must succeed unless its comment starts with a status. */
export async function runExamples(page: string, options?: ExampleOptions) {
  await using api = await serve({ ...options, accessLog: true });
  const blocks = (await read(page)).match(/(?<=^```sh\n).*?(?=^```$)/gms)!.filter((block) =>
    block.includes("curl ") && (options?.only?.(block) ?? true)
  );
  const script = (options?.rewrite ?? String)(blocks.join("")).replaceAll("localhost:8080", new URL(api.url).host)
    .replace(
      /^deno task start.*/gm,
      "",
    );
  using folder = temporaryFolder();
  const cwd = folder.path;
  await Deno.copyFile(`${ROOT}/tests/fixtures/photo.jpg`, `${cwd}/photo.jpg`);
  for (const [name, bytes] of Object.entries(options?.files ?? {})) await Deno.writeFile(`${cwd}/${name}`, bytes);
  const output = await check(["sh", "-ec", script], { cwd, env: { VPI_REST_TOKEN: options?.access?.token ?? "" } });
  const statuses = api.logs.filter(({ requestId }) => requestId).map(({ status }) => Number(status));
  assertEquals(statuses.length, script.match(/\bcurl /g)!.length);
  assertEquals(statuses.filter((status) => status >= 300), script.match(/(?<= # )[45]\d\d\b/g)?.map(Number) ?? []);
  const files = [...Deno.readDirSync(cwd)].map(({ name }) => [name, Deno.readFileSync(`${cwd}/${name}`)] as const);
  return { output, files: new Map(files) };
}
