/** Feeds and readers for the soak, most of which end badly. Each leaves nothing of its own behind. */
import { assertEquals } from "@std/assert";
import { assertSameBytes, type Client, noise } from "../support/client.ts";
import { RawClient } from "../support/socket.ts";
import { Camera, flat, flatJpeg, join, record, untilFrames, Viewer, y4m } from "../support/video.ts";

const [WIDTH, HEIGHT] = [640, 480];
const FRAME_BYTES = WIDTH * HEIGHT * 1.5;
const HEADER = y4m(`W${WIDTH} H${HEIGHT} C420jpeg XCOLORRANGE=FULL`);
const JPEGS = [await flatJpeg(50, WIDTH, HEIGHT), await flatJpeg(200, WIDTH / 2, HEIGHT)];
const STEPS = [
  { op: "rescale", input: "camera", output: "small", width: 32, height: 32 },
  { op: "histogram", input: "small", output: "counts", bins: 2 },
];

/** In a context with a live pipeline, whose deletion ends all that is still open. */
function inStudio(use: (api: Client, context: string, camera: string) => Promise<void>) {
  return async (api: Client) => {
    const context = await api.context();
    await api.ok("PUT", `${context}/pipelines/p`, { live: true, steps: STEPS });
    await use(api, context, `${context}/images/camera`).finally(() => api.send("DELETE", context));
  };
}

export const VIDEO_MISHAPS: Record<string, (api: Client) => Promise<void>> = {
  "cameras killed within a frame": inStudio(async (api, context, image) => {
    const { ticket } = await api.post(`${context}/arrays/counts/tickets`);
    await using events = await Viewer.open(api, `${context}/arrays/counts/events?ticket=${ticket}`);
    await using pictures = await Viewer.open(api, `${image}/frames?width=320`);
    using camera = await Camera.open(api, `${image}/frames`);
    await camera.send(HEADER);
    for (const value of [10, 240, 20]) {
      await camera.send("FRAME\n", flat(FRAME_BYTES, value));
      assertEquals((await events.event()).data, value < 128 ? [1024, 0] : [0, 1024]);
      await pictures.picture();
    }
    await camera.send("FRAME\n", noise(FRAME_BYTES / 2));
    camera.socket.connection.close();
    assertSameBytes(await api.read(`${image}/data`), flat(FRAME_BYTES, 20), "After a killed camera, the frame");
  }),

  "stalled viewers of a deleted feed": inStudio(async (api, context, image) => {
    using stalled = await RawClient.open(api.url, "GET", `${image}/frames?as=raw`);
    await stalled.head();
    using camera = await Camera.open(api, `${image}/frames`);
    await camera.send(HEADER);
    for (let frame = 1; frame <= 12; frame++) await camera.send("FRAME\n", flat(FRAME_BYTES, frame));
    await untilFrames(api, image, 12);
    await api.ok("DELETE", context);
    assertEquals((await camera.socket.answer()).status, 404);
  }),

  "bad frames and changes of size": inStudio(async (api, context, image) => {
    const video = join(JPEGS[0]!, JPEGS[1]!.subarray(0, 300), JPEGS[1]!, JPEGS[0]!);
    assertEquals(await api.post(`${image}/frames`, video), { frames: 3, badFrames: 1, trailingBytes: 0 });
    const lines = await record(api, `${context}/pipelines/p/frames`, video);
    assertEquals(lines.map((line) => line.data), [[1024, 0], undefined, [0, 1024], [1024, 0]]);
  }),

  "dropped recordings": inStudio(async (api, context) => {
    using recording = await Camera.open(api, `${context}/pipelines/p/frames`);
    await recording.send(...JPEGS, ...JPEGS);
    assertEquals((await recording.socket.head()).status, 200);
  }),
};
