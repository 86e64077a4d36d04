/** Many create-write-read-delete cycles, mixed with mishaps, against a real process. Flag: --cycles N. */
import { parseArgs } from "node:util";
import { messageOf } from "../../ffi/errors.ts";
import { assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { residentMemory, spawnService } from "../support/process.ts";
import { MISHAPS } from "./mishaps.ts";
import { VIDEO_MISHAPS } from "./video.ts";

const CYCLES = Number(parseArgs({ args: Deno.args, options: { cycles: { type: "string" } } }).values.cycles ?? 100_000);
const WARM_UP = Math.ceil(CYCLES / 10);
const WORKERS = 8;
const MISHAP_EVERY = 40;
const DEADLINE = Date.now() + 20 * 60_000;

const KINDS = [
  { create: { format: "U8", width: 61, height: 47 }, bytes: 61 * 47 },
  { create: { format: "NV12", width: 64, height: 48 }, bytes: 64 * 48 * 1.5 },
  { create: { type: "KEYPOINT_F32", capacity: 500 }, bytes: 4000 },
  { create: { format: "F32", width: 20, height: 30 }, bytes: 2400 },
  { create: { format: "RGB8", width: 320, height: 240 }, bytes: 320 * 240 * 3 },
];

// Deno lets only a process with all permissions write to /dev/shm.
const shm = temporaryFolder();
const api = await spawnService(["--shm-dir", shm.path]);
const contexts = [GLOBAL, await api.context(), await api.context()];
const mishaps = Object.values({ ...MISHAPS, ...VIDEO_MISHAPS });
const errors: string[] = [];
let started = 0, completed = 0;

async function cycle(number: number): Promise<void> {
  const context = contexts[number % contexts.length]!;
  const { create, bytes } = KINDS[number % KINDS.length]!;
  const object = (await api.ok("POST", `${context}/${create.type ? "arrays" : "images"}`, create)).headers.get(
    "location",
  );
  const content = noise(bytes, number);
  await api.ok("PUT", `${object}/data`, content);
  assertSameBytes(await api.read(`${object}/data`), content, `In cycle ${number}, the data`);
  await api.ok("DELETE", `${object}`);
  if (number % MISHAP_EVERY === 0) await mishaps[number / MISHAP_EVERY % mishaps.length]!(api, context);
  completed++;
}

/** Gives the resident memory in MB once the service is at rest again. */
async function runUpTo(cycles: number): Promise<number> {
  await Promise.all(Array.from({ length: WORKERS }, async () => {
    while (started < cycles && errors.length < 10 && Date.now() < DEADLINE) {
      await cycle(started++).catch((error) => errors.push(messageOf(error)));
    }
  }));
  await eventually("the pool is empty", async () => (await api.get("/v1/system")).transfers.pooledBytes === 0);
  const { now } = await residentMemory(api.pid);
  console.log(`After ${completed} cycles: ${now.toFixed(1)} MB resident`);
  return now;
}

let checks: [string, boolean][];
try {
  const warm = await runUpTo(WARM_UP);
  const growth = await runUpTo(CYCLES) / warm - 1;
  const { usage: { contexts: contextsLeft, ...usage }, transfers } = await api.get("/v1/system");
  const left = { ...usage, contexts: contextsLeft - (contexts.length - 1), bytesInFlight: transfers.bytes };
  const failures = api.logs.filter(({ level }) => level === "error");
  checks = [
    [`${completed} of ${CYCLES} cycles completed, every ${MISHAP_EVERY}th with a mishap`, completed === CYCLES],
    [`${errors.length} torn frames or wrong answers ${errors.join("; ")}`, errors.length === 0],
    [
      `${failures.length} errors in the log ${failures.length ? JSON.stringify(failures[0]) : ""}`,
      failures.length === 0,
    ],
    [`Left in use: ${JSON.stringify(left)}`, Object.values(left).every((count) => count === 0)],
    [`Resident memory changed by ${(growth * 100).toFixed(1)}% after the warm-up`, growth <= 0.1],
  ];
} finally {
  await api.stop();
  shm[Symbol.dispose]();
}
for (const [what, passed] of checks) console.log(`${passed ? "ok  " : "FAIL"} ${what}`);
const failed = checks.filter(([, passed]) => !passed).length;
console.log(`${checks.length - failed} passed, ${failed} failed`);
Deno.exit(failed > 0 ? 1 : 0);
