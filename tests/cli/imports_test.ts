import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/process.ts";

/** From the ground up: a file may import from its own room and from those before it. */
const TYPESCRIPT_ROOMS = [
  ...["errors.ts", "abi/", "cc/", "host/", "handles/", "algorithms/", "load/"].map((room) => `ffi/${room}`),
  ...["base/", "transfer/", "codecs/", "store/", "operations/", "video/", "settings/"].map((room) => `src/${room}`),
  ...["catalog.ts", "service.ts", "shutdown.ts", "doctor/"].map((room) => `src/${room}`),
  ...["http/", "schemas/", "resources/", "site/", "router.ts", "app.ts", "server.ts"].map((room) => `routes/${room}`),
];
const C_ROOMS = ["abi/", "runtime/", "formats/", "core/", "algorithms/"].map((room) => `ffi/embedded/${room}`);

function sourcesOf(folder: string, ending = /\.ts$/) {
  const files = readdirSync(`${ROOT}/${folder}`, { recursive: true, encoding: "utf8" }).filter((it) => ending.test(it));
  assert(files.length > 0);
  return files.map((file) => {
    const path = `${folder}/${file}`, text = Deno.readTextFileSync(`${ROOT}/${path}`);
    const specifiers = text.match(/(?<=(from |import\()")\.[^"]*\.[jt]s(?=")|(?<=#include ")[^"]*/g) ?? [];
    return { path, text, imports: specifiers.map((specifier) => join(path, "..", specifier)) };
  });
}

function trespasses(sources: ReturnType<typeof sourcesOf>, rooms: string[]): string[] {
  const level = (path: string) => rooms.findIndex((room) => path.startsWith(room));
  return sources.flatMap(({ path, imports }) =>
    level(path) < 0
      ? [`${path} is in no room`]
      : imports.filter((it) => level(it) < 0 || level(it) > level(path)).map((it) => `${path} imports ${it}`)
  );
}

Deno.test("imports run one way through the rooms", () => {
  assertEquals(trespasses(["ffi", "src", "routes"].flatMap((floor) => sourcesOf(floor)), TYPESCRIPT_ROOMS), []);
  assertEquals(trespasses(sourcesOf("ffi/embedded", /\.[ch]$/), C_ROOMS), []);
});

Deno.test("the C files of the runtime and the formats call each other one way", () => {
  const files = ["runtime", "formats"].flatMap((room) => sourcesOf(`ffi/embedded/${room}`, /\.c$/)).map((file) => {
    const code = file.text.replace(/\/\*.*?\*\//gs, "");
    const defines = [...code.matchAll(/^(?!static)\w[^(\n]*?\b(\w+)\([^;{]*\{/gm)].map(([, name]) => name!);
    return { path: file.path, code, defines };
  });
  assert(files.every(({ defines }) => defines.length > 0));
  const calls = (from: typeof files[0], to: typeof files[0]) =>
    from !== to && to.defines.some((name) => from.code.includes(`${name}(`));
  // Files that call none of the rest are taken away, until only circles are left.
  let left = files;
  for (const _ of files) left = left.filter((from, _, all) => all.some((to) => calls(from, to)));
  assertEquals(left.map(({ path }) => path), []);
});

Deno.test("the console imports nothing of the service", () => {
  const imports = sourcesOf("console", /\.js$/).flatMap(({ imports }) => imports);
  assertEquals(imports.filter((path) => !path.startsWith("console/")), []);
});

Deno.test("only ffi has pointers, and only routes has HTTP", () => {
  const using = (floors: string[], pattern: RegExp) =>
    floors.flatMap((floor) => sourcesOf(floor)).filter(({ text }) => pattern.test(text)).map(({ path }) => path);
  assertEquals(using(["src", "routes"], /Deno\.(dlopen|Unsafe|Pointer)|\.pointer\b/), []);
  assertEquals(using(["ffi", "src"], /Deno\.serve|new (Response|Headers)\b|from "hono"/), []);
});
