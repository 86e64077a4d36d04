/** Stored pipelines, feeds and readers, on 1080p. */
import { assert } from "@std/assert";
import { Client, GLOBAL } from "../../support/client.ts";
import { residentMemory } from "../../support/process.ts";
import { startFastApi, startRelay } from "../rivals.ts";
import type { Bench, Plan, Result } from "../suite.ts";
import * as video from "../video_loads.ts";
import { median, wrk } from "../wrk.ts";

const PIPELINE = `${GLOBAL}/pipelines/corners`;
const CLIENTS = { "1 client": 1, "3 clients": 3 };
/** 300 frames. Of 90, only four lie above the 95th percentile, and the first, which makes the images, is one of them. */
const LEAST_DELAY_SECONDS = 10;
const CORNERS_EVENT_BYTES = 48_000;

const late = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.95)]!;

export default async function ({ seconds, cleanup, photo, startService }: Bench): Promise<Plan> {
  const [ours, overloaded] = [await startService(), await startService()];
  const rival = new Client(cleanup.use(await startFastApi("video")).url);
  const frame = await video.frameOf(ours, photo), file = await Deno.readFile(photo);
  const { THRESHOLD: threshold } = video;
  await ours.ok("PUT", PIPELINE, { steps: [{ op: "fast-corners", input: "in", output: "corners", threshold }] });

  // The rival decodes only the grey, as the service does when it is asked to.
  const urls = {
    "": `${ours.url}${PIPELINE}/run?as=json&format=U8`,
    ", in colour": `${ours.url}${PIPELINE}/run?as=json`,
    ", FastAPI": `${rival.url}/corners?threshold=${threshold}`,
  };
  const counts = await Promise.all(
    Object.values(urls).map(async (url) => (await new Client(url).ok("PUT", "", file)).json.length),
  );
  assert(Math.min(...counts) > 0.9 * Math.max(...counts), `They find ${counts.join(", ")} corners`);
  const runs = Object.entries(CLIENTS).flatMap(([clients, connections]) =>
    Object.entries(urls).map(([variant, url]) => [
      `JPEG to corners, ${clients}${variant}`,
      () => wrk({ url, connections, script: ["put.lua", photo] }, seconds),
    ])
  );

  const delaySeconds = Math.max(seconds, LEAST_DELAY_SECONDS);
  const relay = cleanup.use(await startRelay(frame.length, CORNERS_EVENT_BYTES));
  const delays = Object.entries(video.LIVE_STEPS).map(([name, steps]) => {
    const rounds: { late: number; own: number; ownLate: number }[] = [];
    async function load() {
      const { delays, own } = await video.delays(ours, frame, delaySeconds, steps);
      rounds.push({ late: late(delays), own: median(own), ownLate: late(own) });
      return rounds.at(-1)!.late;
    }
    function result(): Result {
      // The first round is the warm-up.
      const of = (figure: (round: typeof rounds[0]) => number) => median(rounds.slice(1).map(figure));
      const own = `${of(({ own }) => own).toFixed(2)} ms (95th: ${of(({ ownLate }) => ownLate).toFixed(2)})`;
      return [`Delay to ${name} / own ${own}`, of(({ late, own }) => late / own), "at most", 2, 1.3];
    }
    return { name: `Delay in ms to ${name}, 95th percentile`, load, result };
  });

  return {
    loads: {
      ...Object.fromEntries(runs),
      "Results through a feed": () => video.throughFeed(ours, frame, seconds),
      "Results by separate requests": () => video.throughRequests(ours, frame, seconds),
      "Processor ms a frame, 1 viewer": () => video.withViewers(ours, frame, 1, seconds),
      "Processor ms a frame, 8 viewers": () => video.withViewers(ours, frame, 8, seconds),
      ...Object.fromEntries(delays.map(({ name, load }) => [name, load])),
      "Delay in ms of a bare relay, 95th percentile": async () =>
        late((await video.delaysAt(relay.url, frame, delaySeconds)).delays),
      "Overloaded: last delays / first": () => video.delayGrowth(overloaded, seconds),
    },
    results: async ({ ratio, median: of }) => [
      ...Object.keys(CLIENTS).flatMap((clients) =>
        ["", ", in colour"].map((variant): Result => {
          const name = `JPEG to corners, ${clients}`;
          return [`${name}${variant} / FastAPI`, ratio(name + variant, `${name}, FastAPI`), "at least", 1.1, 1.5];
        })
      ),
      [
        "Feed / separate requests",
        ratio("Results through a feed", "Results by separate requests"),
        "at least",
        1.5,
        2.5,
      ],
      [
        "Processor time, 8 viewers / 1",
        ratio("Processor ms a frame, 8 viewers", "Processor ms a frame, 1 viewer"),
        "at most",
        1.4,
        1.15,
      ],
      ...delays.map(({ result }) => result()),
      ["Overloaded: growth of the delay", of("Overloaded: last delays / first"), "at most", 1.3],
      ["Overloaded: resident MB, peak", (await residentMemory(overloaded.pid)).peak, "at most", 200],
    ],
  };
}
