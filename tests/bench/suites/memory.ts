/** Whether the memory stays within the two limits plus 200 MB, while four clients send and fetch 4K pictures. */
import { MiB } from "../../../src/base/limits.ts";
import { GLOBAL } from "../../support/client.ts";
import { residentMemory } from "../../support/process.ts";
import type { Bench, Plan } from "../suite.ts";

const [MEMORY, IN_FLIGHT, CLIENTS] = [100 * MiB, 128 * MiB, 4];
const CEILING = Math.floor((MEMORY + IN_FLIGHT) / 1e6 + 200);

export default async function ({ seconds, photo, startService }: Bench): Promise<Plan> {
  const maker = await startService();
  const frame = await maker.image("RGB8", 3840, 2160);
  await maker.ok("PUT", `${GLOBAL}/images/photo`, await Deno.readFile(photo));
  const pixels = await maker.read(`${GLOBAL}/images/photo/data`);
  for (const corner of ["0,0", "1920,0", "0,1080", "1920,1080"]) {
    await maker.ok("PUT", `${frame}/data?rect=${corner},1920,1080`, pixels);
  }

  /** The load's figure is round trips a second. A request that is told to try again counts for nothing. */
  async function crowd(as: string, format: string) {
    const file = await maker.read(`${frame}/data?as=${as}`);
    const service = await startService(["--max-memory", `${MEMORY}`, "--max-in-flight", `${IN_FLIGHT}`]);
    async function went(method: string, path: string, body?: Uint8Array) {
      const { status, text } = await service.send(method, path, body);
      if (status >= 300 && status !== 503) throw new Error(`${method} ${path} gave ${status}: ${text()}`);
      return status < 300;
    }
    async function load() {
      const start = performance.now();
      let trips = 0;
      await Promise.all(Array.from({ length: CLIENTS }, async (_, client) => {
        const image = `${GLOBAL}/images/of-${client}`;
        while (performance.now() < start + seconds * 1000) {
          if (await went("PUT", `${image}?format=${format}`, file) && await went("GET", `${image}/data?as=${as}`)) {
            trips++;
          }
        }
      }));
      return trips * 1000 / (performance.now() - start);
    }
    return { name: `4K ${as.toUpperCase()} as ${format}`, pid: service.pid, load };
  }

  const crowds = [await crowd("jpeg", "RGB8"), await crowd("jpeg", "NV12"), await crowd("png", "RGB8")];
  return {
    loads: Object.fromEntries(crowds.map(({ name, load }) => [name, load])),
    results: ({ median }) =>
      Promise.all(
        crowds.filter(({ name }) => median(name) >= 0).map(async ({ name, pid }) => [
          `Resident MB, peak, ${name}`,
          (await residentMemory(pid)).peak,
          "at most",
          CEILING,
        ]),
      ),
  };
}
