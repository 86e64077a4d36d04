import { assertEquals } from "@std/assert";
import { MiB } from "../../src/base/limits.ts";
import { GLOBAL } from "../support/client.ts";
import { run } from "../support/process.ts";
import { serve, type TestOptions, type TestServer } from "../support/server.ts";
import { uploaders } from "./uploaders/mod.ts";
import { BUILD } from "./workspace.ts";

const TOKEN = "a-token-for-the-upload-tests";
const [WIDTH, HEIGHT] = [8192, 5120];
const FRAME = `${GLOBAL}/images/frame`;

interface Refusal {
  status: number;
  code: string;
  path?: string;
  token?: string;
  limits?: TestOptions["limits"];
  prepare?(server: TestServer): Promise<unknown>;
}

const REFUSALS: Refusal[] = [
  { status: 401, code: "unauthorized", token: "wrong" },
  { status: 404, code: "not_found", path: `${GLOBAL}/images/absent/data` },
  { status: 413, code: "too_large", limits: { maxBody: 4 * MiB } },
  { status: 422, code: "wrong_length", path: `${FRAME}/data?rect=0,0,1024,1024` },
  {
    status: 423,
    code: "locked",
    prepare: (server) => server.post(`${FRAME}/locks`, { mode: "READ", ttlSeconds: 600 }),
  },
  {
    status: 503,
    code: "busy",
    limits: { maxInFlight: 64 * MiB },
    prepare: ({ service }) => service.transfers.open().reserve(60 * MiB),
  },
  {
    status: 507,
    code: "quota_exceeded",
    path: `${GLOBAL}/images/second?width=${WIDTH}&height=${HEIGHT}&format=U8`,
    limits: { maxMemory: 64 * MiB },
  },
];

/** The status and code that a client read, or else what it complained of. */
async function outcomeOf(command: string[]): Promise<string> {
  const { code, stdout, stderr } = await run(command);
  if (code !== 0) return stderr.trim().split("\n").at(-1)!;
  const [body = "", status] = stdout.split("\n");
  return `${status} ${body && JSON.parse(body).code}`;
}

Deno.test("a refusal of a 40 MiB upload is readable while the client is still sending", async (t) => {
  const clients = Object.entries(await uploaders());
  const file = `${BUILD}/frame.raw`;
  await Deno.writeFile(file, new Uint8Array(WIDTH * HEIGHT));

  for (const { status, code, path = `${FRAME}/data`, token = TOKEN, limits, prepare } of REFUSALS) {
    for (const [pace, rate] of [["fast", 0], ["slow", 8 * MiB]] as const) {
      await t.step(`${status} to a ${pace} sender`, async () => {
        await using server = await serve({ limits, access: { token: TOKEN } });
        await server.image("U8", WIDTH, HEIGHT, { id: "frame" });
        await prepare?.(server);
        const outcomes = await Promise.all((["declared", "chunked"] as const).flatMap((framing) => {
          const upload = { url: server.url + path, file, token, framing, rate };
          return clients.map(async ([name, command]) => `${name}, ${framing}: ${await outcomeOf(command(upload))}`);
        }));
        assertEquals(outcomes.filter((outcome) => !outcome.endsWith(`: ${status} ${code}`)), []);
      });
    }
  }
});
