/** Metadata and raw 1080p frames, in requests a second. */
import { assertSameBytes, type Client, GLOBAL, noise } from "../../support/client.ts";
import { residentMemory, spawnService } from "../../support/process.ts";
import { startFastApi, startNginx } from "../rivals.ts";
import type { Bench, Plan } from "../suite.ts";
import { type Load, wrk } from "../wrk.ts";

const [WIDTH, HEIGHT, CONNECTIONS] = [1920, 1080, 4];
const FRAME = noise(WIDTH * HEIGHT * 3);
const IMAGE = `${GLOBAL}/images/frame`;

export default async function (bench: Bench): Promise<Plan> {
  const { seconds, cleanup, folder } = bench;
  await Deno.writeFile(`${folder}/frame`, FRAME);
  await Deno.writeFile(`${folder}/tall`, noise(10 * FRAME.length));

  async function withFrame(height: number) {
    const service = await bench.startService();
    await service.image("RGB8", WIDTH, height, { id: "frame" });
    return service;
  }

  const describe = (url: string) => () => wrk({ url, connections: 16 }, seconds);
  const frames = (url: string, script?: Load["script"]) => () =>
    wrk({ url, connections: CONNECTIONS, script }, seconds);
  const put = (url: string, file = "frame") => frames(url, ["put.lua", `${folder}/${file}`]);

  /** Runs a script whose unit of work is two requests, in a context that then takes its leftovers away. */
  async function inPairs(service: Client, prepare: (context: string) => Promise<Pick<Load, "url" | "script">>) {
    const context = await service.context();
    const rate = await wrk({ ...await prepare(context), connections: CONNECTIONS, stateful: true }, seconds);
    await service.ok("DELETE", context);
    return rate / 2;
  }

  const handover = (service: Client) => () =>
    inPairs(service, async (context) => {
      const wrappers: string[] = [];
      for (let count = 0; count < CONNECTIONS; count++) {
        const { id, path } = await service.post(`${context}/regions`, { bytes: FRAME.length });
        wrappers.push(await service.image("RGB8", WIDTH, HEIGHT, { memory: { region: id } }, context), path);
      }
      return { url: service.url, script: ["handover.lua", `${folder}/frame`, ...wrappers] };
    });

  const churn = ({ url }: Client) => async () =>
    await wrk(
      { url: `${url}${GLOBAL}/images`, connections: CONNECTIONS, script: ["churn.lua"], stateful: true },
      seconds,
    ) / 2;

  // The first start may fill Deno's caches, which is no part of what is measured.
  await (await spawnService()).stop();
  const fresh = await bench.startService();
  const [ours, sharing, tall, crowded] = [
    await withFrame(HEIGHT),
    await withFrame(HEIGHT),
    await withFrame(10 * HEIGHT),
    await withFrame(HEIGHT),
  ];
  for (let count = 0; count < 10_000; count++) await crowded.image("U8", 16, 16);
  const fastApi = cleanup.use(await startFastApi());
  const nginx = cleanup.use(await startNginx(folder));
  await fresh.get("/v1/system");
  const idle = (await residentMemory(fresh.pid)).now;

  const loads = {
    "metadata": describe(ours.url + IMAGE),
    "metadata, FastAPI": describe(`${fastApi.url}/images/frame`),
    "metadata, 10,000 objects": describe(crowded.url + IMAGE),
    "PUT": put(`${ours.url}${IMAGE}/data`),
    "PUT, FastAPI": put(`${fastApi.url}/images/frame/data`),
    "PUT, ten frames": put(`${tall.url}${IMAGE}/data`, "tall"),
    "shared memory": handover(sharing),
    "GET": frames(`${ours.url}${IMAGE}/data`),
    // Only downloads of a whole image share a snapshot.
    "GET, unshared": frames(`${ours.url}${IMAGE}/data?rect=0,0,${WIDTH},${HEIGHT - 1}`),
    "GET, FastAPI": frames(`${fastApi.url}/images/frame/data`),
    "GET, nginx with sendfile": frames(`${nginx.url}/sendfile/frame`),
    "GET, nginx with buffers": frames(`${nginx.url}/buffered/frame`),
    "GET, ten frames": frames(`${tall.url}${IMAGE}/data`),
    "create and delete": churn(ours),
    "create and delete, 10,000 objects": churn(crowded),
  };

  return {
    loads,
    async results({ ratio, median }) {
      if (median("PUT") > 0) assertSameBytes(await ours.read(`${IMAGE}/data`), FRAME);
      const toNginx = (name: string) =>
        Math.min(ratio(name, "GET, nginx with sendfile"), ratio(name, "GET, nginx with buffers"));
      return [
        ["Metadata GET / FastAPI", ratio("metadata", "metadata, FastAPI"), "at least", 4, 6],
        ["Frame PUT / FastAPI", ratio("PUT", "PUT, FastAPI"), "at least", 1.2, 2],
        ["Frame GET / FastAPI", ratio("GET", "GET, FastAPI"), "at least", 0.9, 1.2],
        ["Frame GET / nginx", toNginx("GET"), "at least", 0.65, 1],
        ["Unshared frame GET / FastAPI", ratio("GET, unshared", "GET, FastAPI"), "at least", 0.9, 1.2],
        ["Unshared frame GET / nginx", toNginx("GET, unshared"), "at least", 0.65, 1],
        ["Shared memory / PUT", ratio("shared memory", "PUT"), "at least", 3, 5],
        ["Resident MB, idle", idle, "at most", 100, 70],
        ["Resident MB, peak under load", (await residentMemory(ours.pid)).peak, "at most", 300, 200],
        ["PUT time a byte, ten frames / one", ratio("PUT", "PUT, ten frames") / 10, "at most", 1.5],
        ["GET time a byte, ten frames / one", ratio("GET", "GET, ten frames") / 10, "at most", 1.5],
        ["Metadata time, 10,000 objects / few", ratio("metadata", "metadata, 10,000 objects"), "at most", 1.5],
        [
          "Create time, 10,000 objects / few",
          ratio("create and delete", "create and delete, 10,000 objects"),
          "at most",
          1.5,
        ],
      ];
    },
  };
}
