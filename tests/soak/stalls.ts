/**
 * The longest that the heaviest allowed requests keep /healthz waiting, and the peak memory of long lists.
 * Flag: --only huge, files or many.
 */
import { parseArgs } from "node:util";
import { MiB } from "../../src/base/limits.ts";
import { type Client, GLOBAL } from "../support/client.ts";
import { check, residentMemory, spawnService } from "../support/process.ts";
import { temporaryFolder } from "../support/folder.ts";

const ALLOWED_MILLISECONDS = 100;
const OBJECTS = 60_000;
const { only = "" } = parseArgs({ args: Deno.args, options: { only: { type: "string" } } }).values;
let failed = 0;

function report(passed: boolean, text: string): void {
  console.log(`${passed ? "ok  " : "FAIL"} ${text}`);
  if (!passed) failed++;
}

async function measure(api: Client, what: string, work: () => Promise<unknown>): Promise<void> {
  // The first request of this process is slow by itself.
  await api.get("/healthz");
  let longest = 0, end = Infinity;
  // Memory may still be going back after the answer.
  const done = work().finally(() => end = performance.now() + 300);
  done.catch(() => {});
  while (performance.now() < end) {
    const start = performance.now();
    await api.get("/healthz");
    longest = Math.max(longest, performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  await done;
  report(longest <= ALLOWED_MILLISECONDS, `${longest.toFixed(0).padStart(4)} ms  ${what}`);
}

/** Large bodies go through another process, so that this one is free to keep time. */
function curl(...args: string[]): Promise<string> {
  return check(["curl", "-sSf", "-o", "/dev/null", ...args]);
}

/** A fragment is not sent, but curl repeats the request for each number in it. */
async function postMany(count: number, url: string, body: object): Promise<void> {
  await check(["sh", "-c", 'exec curl -sSf -d "$0" "$1" >/dev/null', JSON.stringify(body), `${url}#[1-${count}]`]);
}

async function hugeObjects(): Promise<void> {
  await using api = await spawnService(["--max-memory", "9GiB"]);
  using folder = temporaryFolder();
  const [file, image] = [`${folder.path}/frame`, `${GLOBAL}/images/a`];
  await Deno.writeFile(file, new Uint8Array(256 * MiB).fill(7));
  const raw = `${api.url}${image}?width=16384&height=16384&format=U8`;
  await measure(api, "upload 256 MiB as a new image", () => curl("-T", file, raw));
  await measure(api, "download it", () => curl(`${api.url}${image}/data`));
  const array = await api.array("U8", 256 * MiB);
  await measure(api, "upload 256 MiB to an array", () => curl("-T", file, `${api.url}${array}/data`));
  await measure(api, "create a 4 GiB image", () => api.image("U8", 65_000, 65_000, { id: "huge" }));
  const huge = `${GLOBAL}/images/huge`;
  await measure(api, "read a column of it", () => curl(`${api.url}${huge}/data?rect=0,0,1,65000`));
  await api.post(`${GLOBAL}/operations/rescale`, {
    input: "a",
    output: "huge",
    width: 65_000,
    height: 65_000,
    interpolation: "NEAREST",
  });
  await measure(api, "delete it, with all its pages in use", () => api.ok("DELETE", huge));
  await measure(api, "create a 4 GiB region", () => api.post(`${GLOBAL}/regions`, { id: "r", bytes: 4096 * MiB }));
  await measure(api, "delete it", () => api.ok("DELETE", `${GLOBAL}/regions/r`));
}

async function largeFiles(): Promise<void> {
  await using api = await spawnService();
  using folder = temporaryFolder();
  const [file, image] = [`${folder.path}/frame`, `${api.url}${GLOBAL}/images/a`];
  const raw = `${image}?width=7680&height=4320&format=RGB8`;
  await Deno.writeFile(file, new Uint8Array(7680 * 4320 * 3).fill(7));
  await measure(api, "upload an 8K frame", () => curl("-T", file, raw));
  await measure(api, "download it compressed", () => curl("--compressed", `${image}/data?compress`));
  for (const encoding of ["npy", "png", "jpeg", "tiff"]) {
    const saved = `${file}.${encoding}`;
    await measure(
      api,
      `download it as ${encoding}`,
      () => check(["curl", "-sSfo", saved, `${image}/data?as=${encoding}`]),
    );
    await measure(api, "upload that", () => curl("-T", saved, image));
  }
  await measure(api, "upload the npy file in a form", () => curl("-X", "PUT", "-F", `file=@${file}.npy`, image));
  await measure(api, "convert it to NV12 and back", () => {
    const steps = [["a", "b", "NV12"], ["b", "a", "RGB8"]].map(([input, output, format]) => ({
      op: "convert",
      input,
      output,
      format,
    }));
    return api.post(`${GLOBAL}/pipelines`, { steps });
  });
}

async function manyObjects(): Promise<void> {
  const [maxMemory, maxInFlight] = [100 * MiB, 128 * MiB];
  await using api = await spawnService(["--max-memory", `${maxMemory}`, "--max-in-flight", `${maxInFlight}`]);
  const C = await api.context();
  await api.post(`${C}/regions`, { id: "r", bytes: 8192 });
  const image = await api.image("U8", 64, 64, { memory: { region: "r" } }, C);
  const list = (times: number) =>
    check([
      "sh",
      "-c",
      'exec curl -sSfZ --parallel-immediate --no-progress-meter "$0" >/dev/null',
      `${api.url}${C}/images#[1-${times}]`,
    ]);
  await postMany(OBJECTS, `${api.url}${image}/views`, { x: 0, y: 0, width: 8, height: 8 });
  await measure(api, `20 listings of ${OBJECTS} views`, () => list(20));
  await measure(api, "rebind their parent", () => api.ok("PUT", `${image}/memory`, { region: "r", offset: 4096 }));
  await postMany(4000, `${api.url}${image}/locks`, { mode: "READ", ttlSeconds: 600 });
  await measure(api, "list them under 4000 locks", () => list(1));
  await measure(api, "delete their parent with force", () => api.ok("DELETE", `${image}?force=true`));
  await postMany(OBJECTS, `${api.url}${C}/images`, { format: "U8", width: 8, height: 8, memory: { region: "r" } });
  await measure(api, `delete a context with ${OBJECTS} images`, () => api.ok("DELETE", C));
  const [{ peak }, ceiling] = [await residentMemory(api.pid), (maxMemory + maxInFlight) / 1e6 + 200];
  report(
    peak <= ceiling,
    `${peak.toFixed(0).padStart(4)} MB  peak resident memory, of the ${ceiling.toFixed(0)} allowed`,
  );
}

if ("huge".includes(only)) await hugeObjects();
if ("files".includes(only)) await largeFiles();
if ("many".includes(only)) await manyObjects();
Deno.exit(failed > 0 ? 1 : 0);
