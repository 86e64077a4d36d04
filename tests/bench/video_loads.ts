/** Cameras and readers that cost as little as they can, since they share the machine with the service. */
import { assertEquals } from "@std/assert";
import { type Client, eventually, GLOBAL } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { check } from "../support/process.ts";
import { RawClient } from "../support/socket.ts";
import { Camera, flat, join, sleep } from "../support/video.ts";
import { runPython } from "./rivals.ts";
import { median } from "./wrk.ts";

const [WIDTH, HEIGHT, FPS] = [1920, 1080, 30];
const FEED = `images/camera/frames?width=${WIDTH}&height=${HEIGHT}&format=NV12_ER`;
export const THRESHOLD = 30;
const HALVE = { op: "rescale", input: "camera", output: "small", width: WIDTH / 2, height: HEIGHT / 2 };
const STEPS = [HALVE, { op: "fast-corners", input: "small", output: "result", threshold: THRESHOLD }];
export const LIVE_STEPS = { corners: STEPS, tags: [HALVE, { op: "apriltags", input: "small", output: "result" }] };

const chunkOf = (frame: Uint8Array) => join(`${frame.length.toString(16)}\r\n`, frame, "\r\n");

/** The photograph as a camera would give it. */
export async function frameOf(api: Client, photo: string): Promise<Uint8Array> {
  await api.ok("PUT", `${GLOBAL}/images/photo?format=NV12_ER`, await Deno.readFile(photo));
  return await api.read(`${GLOBAL}/images/photo/data`);
}

async function inContext<T>(api: Client, steps: object[] | undefined, use: (context: string) => Promise<T>) {
  const context = await api.context();
  if (steps) await api.ok("PUT", `${context}/pipelines/p`, { live: true, steps });
  return await use(context).finally(() => api.ok("DELETE", context));
}

/** Calls back with the last piece of each event, when that has come. */
async function follow(api: Client, context: string, onEvent: (tail: string) => void): Promise<Disposable> {
  const client = await RawClient.open(api.url, "GET", `${context}/arrays/result/events`);
  assertEquals((await client.head()).status, 200);
  (async () => {
    const buffer = new Uint8Array(2 ** 20), decoder = new TextDecoder();
    for (let count; (count = await client.connection.read(buffer).catch(() => null)) !== null;) {
      // A string is searched many times faster than a Buffer is.
      for (const tail of decoder.decode(buffer.subarray(0, count)).split("\n\n").slice(0, -1)) onEvent(tail);
    }
  })();
  return client;
}

async function paced(seconds: number, fps: number, send: (frame: number) => Promise<void>): Promise<void> {
  const start = performance.now();
  for (let frame = 0; frame < seconds * fps; frame++) {
    await sleep(Math.max(0, start + frame * 1000 / fps - performance.now()));
    await send(frame);
  }
}

/** Results a second that reach a reader, while a feed sends as fast as it can. */
export function throughFeed(api: Client, frame: Uint8Array, seconds: number): Promise<number> {
  const chunk = chunkOf(frame);
  return inContext(api, STEPS, async (context) => {
    let results = 0;
    using _reader = await follow(api, context, () => results++);
    using camera = await Camera.open(api, `${context}/${FEED}`);
    const start = performance.now();
    while (performance.now() - start < seconds * 1000) await camera.socket.write(chunk);
    const rate = results / (performance.now() - start) * 1000;
    assertEquals((await camera.finish()).status, 200);
    return rate;
  });
}

/** The same with an upload, a pipeline and a download for each frame, on one connection. */
export function throughRequests(api: Client, frame: Uint8Array, seconds: number): Promise<number> {
  return inContext(api, undefined, async (context) => {
    await api.image("NV12_ER", WIDTH, HEIGHT, { id: "camera" }, context);
    const request = (line: string, body: Uint8Array) =>
      join(`${line} HTTP/1.1\r\nhost: localhost\r\ncontent-length: ${body.length}\r\n\r\n`, body);
    const requests = [
      request(`PUT ${context}/images/camera/data`, frame),
      request(`POST ${context}/pipelines`, join(JSON.stringify({ steps: STEPS }))),
      request(`GET ${context}/arrays/result/data?as=json`, join()),
    ];
    using client = await RawClient.open(api.url, "GET", context);
    await client.answer();
    let results = 0;
    const start = performance.now();
    for (; performance.now() - start < seconds * 1000; results++) {
      for (const bytes of requests) {
        await client.write(bytes);
        const { status, headers } = await client.head();
        if (status >= 300) throw new Error(`A request gave ${status}`);
        await client.body(Number(headers.get("content-length")));
      }
    }
    return results / (performance.now() - start) * 1000;
  });
}

/** The service's processor time in milliseconds a frame, while so many watch a camera in full size. */
export function withViewers(api: Client & { pid: number }, frame: Uint8Array, viewers: number, seconds: number) {
  const chunk = chunkOf(frame);
  const used = async () => {
    const fields = (await check(["cat", `/proc/${api.pid}/stat`])).replace(/.*\) /, "").split(" ");
    return (Number(fields[11]) + Number(fields[12])) * 10;
  };
  return inContext(api, undefined, async (context) => {
    using camera = await Camera.open(api, `${context}/${FEED}`);
    await eventually("the feed is open", async () => (await api.get(context)).usage.feeds === 1);
    await using curls = new AsyncDisposableStack();
    const args = ["-s", "-o", "/dev/null", `${api.url}${context}/images/camera/frames`];
    for (let count = 0; count < viewers; count++) curls.use(new Deno.Command("curl", { args }).spawn());
    await eventually("all watch", async () => (await api.get(context)).usage.readers === viewers);
    const before = await used();
    await paced(seconds, FPS, () => camera.socket.write(chunk));
    return (await used() - before) / (seconds * FPS);
  });
}

/** Milliseconds from each frame's last byte to its event, and the pipeline's own for each. */
export function delays(api: Client, frame: Uint8Array, seconds: number, steps: object[] = STEPS) {
  return inContext(api, steps, (context) => delaysAt(api.url + context, frame, seconds));
}

export async function delaysAt(url: string, frame: Uint8Array, seconds: number) {
  using folder = temporaryFolder();
  const file = `${folder.path}/frame`;
  await Deno.writeFile(file, frame);
  const urls = [FEED, "arrays/result/events", "pipelines/p"].map((path) => `${url}/${path}`);
  const json = await runPython("delays.py", ...urls, file, `${FPS}`, `${seconds}`);
  return JSON.parse(json) as { delays: number[]; own: number[] };
}

/** The delay in the last third of a feed that is three times too fast for its pipeline, beside that in the first. */
export function delayGrowth(api: Client, seconds: number): Promise<number> {
  const blurs = Array.from({ length: 20 }, () => ({ op: "gaussian", input: "camera", output: "blurred", sigma: 1.7 }));
  const steps = [...blurs, { op: "histogram", input: "blurred", output: "result", bins: 256 }];
  return inContext(api, steps, async (context) => {
    // Each frame is all of one value, so its histogram says which it was.
    const sentAt: number[] = [], delays: number[] = [], chunk = chunkOf(flat(WIDTH * HEIGHT, 0));
    using _reader = await follow(api, context, (event) => {
      const counts: number[] = JSON.parse(event.replace(/.*?data: /s, "")).data;
      delays.push(performance.now() - sentAt[counts.indexOf(Math.max(...counts))]!);
    });
    using camera = await Camera.open(api, `${context}/${FEED.replace("NV12_ER", "U8")}`);
    const send = async (frame: number) => {
      sentAt[frame % 256] = performance.now();
      await camera.socket.write(chunk.fill(frame % 256, chunk.length - 2 - WIDTH * HEIGHT, -2));
    };
    await paced(1, 4, send);
    await eventually("it has run", () => delays.length > 0);
    const { milliseconds } = await api.get(`${context}/pipelines/p`);
    await paced(seconds, 3000 / milliseconds, (frame) => send(frame + 4));
    const third = Math.ceil((delays.length - 4) / 3);
    return median(delays.slice(-third)) / median(delays.slice(4, 4 + third));
  });
}
