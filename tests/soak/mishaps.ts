/** What goes wrong between the soak's ordinary cycles. Each leaves nothing of its own behind. */
import { assertEquals } from "@std/assert";
import { assertSameBytes, type Client, eventually, noise } from "../support/client.ts";
import { RawClient } from "../support/socket.ts";

const [WIDTH, HEIGHT] = [1920, 1080];
const FRAMES = [1, 2].map((seed) => noise(WIDTH * HEIGHT * 3, seed));
const GREY = new Uint8Array(WIDTH * HEIGHT).fill(128);

type Mishap = (api: Client, context: string) => Promise<void>;

function withFrame(use: (api: Client, image: string, context: string) => Promise<void>): Mishap {
  return async (api, context) => {
    const image = await api.image("RGB8", WIDTH, HEIGHT, {}, context);
    await api.ok("PUT", `${image}/data`, FRAMES[0]);
    await use(api, image, context);
    await api.send("DELETE", image);
  };
}

/** In a context of its own, whose image "in" wraps the file at `path`. */
function withRegion(use: (api: Client, path: string, context: string) => Promise<void>): Mishap {
  return async (api) => {
    const context = await api.context();
    const { path } = await api.post(`${context}/regions`, { id: "r", bytes: GREY.length });
    await api.image("U8", WIDTH, HEIGHT, { id: "in", memory: { region: "r" } }, context);
    await Deno.writeFile(path, GREY);
    await use(api, path, context);
    await api.ok("DELETE", context);
  };
}

export const MISHAPS: Record<string, Mishap> = {
  "aborted uploads": withFrame(async (api, image) => {
    using upload = await RawClient.open(api.url, "PUT", `${image}/data`, { "content-length": FRAMES[1]!.length });
    await upload.write(FRAMES[1]!.subarray(0, 3_000_000));
    upload.connection.close();
    assertSameBytes(await api.read(`${image}/data`), FRAMES[0]!, "After an aborted upload, the frame");
  }),

  "dropped downloads": withFrame(async (api, image) => {
    using download = await RawClient.open(api.url, "GET", `${image}/data`);
    assertEquals((await download.head()).status, 200);
  }),

  "overtaken downloads": withFrame(async (api, image) => {
    using download = await RawClient.open(api.url, "GET", `${image}/data`);
    await download.head();
    await api.ok("PUT", `${image}/data`, FRAMES[1]);
    await api.ok("DELETE", image);
    assertSameBytes(await download.body(FRAMES[0]!.length), FRAMES[0]!, "An overtaken download");
  }),

  async "expired locks"(api, context) {
    const array = await api.array("U8", 8, {}, context);
    const { id } = await api.post(`${array}/locks`, { mode: "WRITE", ttlSeconds: 0.005 });
    await eventually("the lock has expired", async () => (await api.get(array)).locks.length === 0);
    assertEquals((await api.send("PUT", `${array}/data`, noise(8), { "vpi-lock": id })).status, 409);
    await api.ok("DELETE", array);
  },

  async "expired contexts"(api) {
    const context = await api.context();
    await api.post(`${context}/regions`, { id: "r", bytes: 4096 });
    const image = await api.image("U8", 64, 64, { id: "in", memory: { region: "r" } }, context);
    await api.post(`${context}/operations/histogram`, { input: "in", output: "counts" });
    await api.post(`${image}/locks`, { mode: "READ" });
    await api.ok("PATCH", context, { ttlSeconds: 0.005 });
  },

  async "contexts changed and deleted during an operation"(api) {
    const context = await api.context();
    await api.image("U8", 640, 480, { id: "in" }, context);
    const answers = await Promise.all([
      api.send("POST", `${context}/operations/gaussian`, { input: "in", output: "out", sigma: 2 }),
      api.send("PATCH", context, { maxThreads: 1, ttlSeconds: 0.005 }),
      api.send("POST", `${context}/regions`, { bytes: 1_000_000 }),
      api.send("DELETE", context),
    ]);
    assertEquals(answers.map(({ status }) => status).filter((status) => status >= 300 && status !== 404), []);
  },

  "regions cut during use": withRegion(async (api, path, context) => {
    const flip = { input: "in", output: "out", mode: "BOTH" };
    const [read, flipped] = await Promise.all([
      api.send("GET", `${context}/images/in/data`),
      api.send("POST", `${context}/operations/flip`, flip),
      Deno.writeFile(path, GREY),
    ]);
    assertEquals([read.status, flipped.status].filter((status) => status >= 300 && status !== 409), []);
    if (read.status === 200) assertSameBytes(read.bytes, GREY, "Read beside a truncating producer, the frame");
    if (flipped.status < 300) assertSameBytes(await api.read(`${context}/images/out/data`), GREY, "Its result");
    assertSameBytes(await api.read(`${context}/images/in/data`), GREY, "Once its file is whole, the frame");
  }),

  "regions replaced by a rename": withRegion(async (api, path, context) => {
    const frame = FRAMES[0]!.subarray(0, GREY.length);
    await Deno.writeFile(`${path}.tmp`, frame);
    await Deno.rename(`${path}.tmp`, path);
    assertSameBytes(await api.read(`${context}/images/in/data`), frame, "After a rename, the frame");
  }),

  async "operations whose clients hang up"(api) {
    const context = await api.context();
    await api.image("U8", 640, 480, { id: "in" }, context);
    const body = JSON.stringify({ input: "in", output: "out", sigma: 2 });
    for (let count = 0; count < 3; count++) {
      using client = await RawClient.open(api.url, "POST", `${context}/operations/gaussian`, {
        "content-length": body.length,
      });
      await client.write(body);
    }
    await api.ok("DELETE", context);
  },

  async "locks released early"(api, context) {
    const array = await api.array("U8", 8, {}, context);
    const { id } = await api.post(`${array}/locks`, { mode: "WRITE", ttlSeconds: 0.05 });
    await api.send("DELETE", `${array}/locks/${id}`);
    await api.ok("DELETE", array);
  },

  async "invalid requests"(api, context) {
    const answers = [
      await api.send("POST", `${context}/images`, "{"),
      await api.send("POST", `${context}/images`, { width: 3, height: 3, format: "NV12" }),
      await api.send("PUT", `${context}/images/bad?width=9&height=9&format=U8`, noise(200_000)),
      await api.send("PUT", `${context}/images/bad`, "P5 9 9 255 short"),
      await api.send("GET", `${context}/images/bad/data`),
      await api.send("POST", `${context}/arrays`, { type: "STATISTICS", capacity: 2e9, colour: 1 }),
    ];
    assertEquals(answers.map(({ status }) => status), [400, 422, 422, 400, 404, 422]);
  },
};
