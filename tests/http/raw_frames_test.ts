/** Raw frames under the names, and in the layouts, that cameras give them. */
import { assert, assertEquals } from "@std/assert";
import { concat } from "../../src/transfer/chunks.ts";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { serve } from "../support/server.ts";

const IMAGE = `${GLOBAL}/images/a`;
const DATA = `${IMAGE}/data`;

function byTurns(first: Uint8Array, second: Uint8Array): Uint8Array {
  return new Uint8Array(2 * first.length).map((_, index) => (index % 2 ? second : first)[index >> 1]!);
}

function padded(plane: Uint8Array, rowBytes: number, pitch: number): Uint8Array {
  const bytes = noise(plane.length / rowBytes * pitch, 9);
  for (let row = 0; row * rowBytes < plane.length; row++) {
    bytes.set(plane.subarray(row * rowBytes, (row + 1) * rowBytes), row * pitch);
  }
  return bytes;
}

Deno.test("other tools' names stand for VPI's format with the same bytes", async () => {
  await using api = await serve();
  const names = {
    U8: [1, "gray GRAY8 GREY mono8 8UC1 V4L2_PIX_FMT_GREY"],
    U16: [2, "mono16 16UC1 CV_16UC1 Z16 gray16le GRAY16_LE"],
    F32: [4, "32FC1 grayf32le"],
    RGB8: [3, "rgb24 RGB rgb8"],
    BGR8: [3, "bgr24 8UC3"],
    BGRA8: [4, "bgra AR24"],
    YUYV: [2, "YUY2 yuyv422 yuv422_yuy2"],
    UYVY: [2, "uyvy422 yuv422"],
  } as const;
  for (const [stored, [pixelBytes, aliases]] of Object.entries(names)) {
    for (const name of aliases.split(" ")) {
      const bytes = noise(8 * pixelBytes, name.length);
      assertEquals((await api.ok("PUT", `${IMAGE}?width=4&height=2&format=${name}`, bytes)).json.format, stored, name);
      assertSameBytes(await api.read(DATA), bytes, name);
    }
  }
});

// The larger size has planes that straddle the blocks of an upload.
for (const [width, height] of [[6, 4], [1282, 722]] as const) {
  Deno.test(`planes of ${width}x${height} are rearranged, with and without a pitch`, async () => {
    await using api = await serve();
    const pitch = width + 10;
    const y = noise(width * height, 1);
    for (
      const [name, stored, across, down] of [
        ["I420", "NV12", 2, 2],
        ["yuvj420p", "NV12_ER", 2, 2],
        ["YV12", "NV12", 2, 2],
        ["NV21", "NV12", 2, 2],
        ["yuv422p", "YUYV", 2, 1],
        ["yuv444p", "NV24", 1, 1],
      ] as const
    ) {
      const [cb, cr] = [noise(y.length / across / down, 2), noise(y.length / across / down, 3)];
      const chroma = name === "NV21" ? [byTurns(cr, cb)] : name === "YV12" ? [cr, cb] : [cb, cr];
      const share = name === "NV21" ? 1 : 1 / across;
      const spread = [padded(y, width, pitch), ...chroma.map((plane) => padded(plane, width * share, pitch * share))];
      const expected = stored === "YUYV" ? byTurns(y, byTurns(cb, cr)) : concat([y, byTurns(cb, cr)]);
      const bodies = [["", concat([y, ...chroma])], [`&pitch=${pitch}`, concat(spread).slice(0, -10 * share)]] as const;
      for (const [query, body] of bodies) {
        const { json } = await api.ok("PUT", `${IMAGE}?width=${width}&height=${height}&format=${name}${query}`, body);
        assertEquals(json.format, stored);
        assertSameBytes(await api.read(DATA), expected, name + query);
      }
    }
  });
}

Deno.test("BGRx and RGBx become opaque, wherever their pixels fall", async () => {
  await using api = await serve();
  const pixels = noise(700 * 400 * 4);
  const opaque = pixels.map((byte, index) => index % 4 === 3 ? 255 : byte);
  const cases = [["BGRx", "BGRA8", pixels], ["rgb0&pitch=2803", "RGBA8", padded(pixels, 2800, 2803)]] as const;
  for (const [name, stored, body] of cases) {
    assertEquals((await api.ok("PUT", `${IMAGE}?width=700&height=400&format=${name}`, body)).json.format, stored);
    assertSameBytes(await api.read(DATA), opaque, name);
  }
});

Deno.test("an image's data takes the layouts that its format stores, also for a rectangle", async () => {
  await using api = await serve();
  await api.image("NV12_ER", 4, 2, { id: "a" });
  await api.ok("PUT", `${DATA}?format=YV12&rect=2,0,2,2`, Uint8Array.of(1, 2, 3, 4, 5, 6));
  assertEquals([...await api.read(DATA)], [0, 0, 1, 2, 0, 0, 3, 4, 0, 0, 6, 5]);
  await api.ok("PUT", `${DATA}?format=gray&plane=0`, noise(8));
  await assertProblem(api.send("PUT", `${DATA}?format=rgb24`, noise(12)), 422, "invalid_request", "RGB8, not NV12_ER");
  const npy = await api.read(`${DATA}?plane=0&as=npy`);
  await assertProblem(api.send("PUT", `${IMAGE}?format=I420`, npy), 422, "invalid_request", "raw pixels");
});

Deno.test("a layout that cannot be stored gets advice instead of a name that is spelt alike", async () => {
  await using api = await serve();
  const put = (format: string) => api.send("PUT", `${IMAGE}?width=2&height=2&format=${format}`, noise(4));
  for (const name of ["bayer_rggb8", "SRGGB10", "RG10"]) {
    await assertProblem(put(name), 422, "invalid_request", "Bayer", "U16");
  }
  for (const name of ["NV16", "argb", "p010le", "yuv420p10le"]) {
    await assertProblem(put(name), 422, "invalid_request", "no match");
  }
  await assertProblem(put("MJPG"), 422, "invalid_request", "file type");
  await assertProblem(put("rbg8"), 422, "invalid_request", "RGB8");
  await assertProblem(put("I420&pitch=3"), 422, "invalid_request", "half the pitch");
});

Deno.test("where only VPI's names are taken, another tool's name is translated", async () => {
  await using api = await serve();
  const create = (format: string) => api.send("POST", `${GLOBAL}/images`, { id: "a", width: 2, height: 2, format });
  await assertProblem(create("GRAY8"), 422, "invalid_request", "is called U8");
  await assertProblem(create("I420"), 422, "invalid_request", "stored as NV12", "?format=I420");
  assertEquals((await create("NV12")).status, 201);
  await api.ok("PUT", `${GLOBAL}/images/a/data?format=I420`, noise(6));
});

Deno.test("a wrong length names the pitch, height or format that it would fit", async () => {
  await using api = await serve();
  const cases = [
    ["width=47&height=32&format=RGB8", 144 * 32, "fits pitch=144"],
    ["width=47&height=32&format=RGB8", 144 * 31 + 141, "fits pitch=144"],
    ["width=1920&height=1080&format=NV12", 1920 * 1632, "fits height=1088 (a view then crops it to 1080 rows)"],
    ["width=1920&height=1080&format=NV12", 2048 * 1632, "fits pitch=2048 with height=1088"],
    ["width=854&height=480&format=I420", 856 * 720, "fits pitch=856"],
    ["width=640&height=480&format=RGB8", 640 * 480 * 2, "2 bytes for each pixel"],
    ["width=640&height=480&format=U8", 640 * 480 * 5, "5 frames"],
  ] as const;
  for (const [query, length, hint] of cases) {
    await assertProblem(api.send("PUT", `${IMAGE}?${query}`, new Uint8Array(length)), 422, "wrong_length", hint);
  }
  const { detail } = await assertProblem(
    api.send("PUT", `${IMAGE}?width=64&height=48&format=U8`, noise(7)),
    422,
    "wrong_length",
  );
  assertEquals(detail, "The body has 7 bytes, but 64x48 U8 takes 3072");
});

Deno.test("colorSpec says what an upload's samples stand for", async () => {
  await using api = await serve();
  // Red, as BT.709 has it in limited range.
  const red = Uint8Array.of(63, 63, 63, 63, 102, 240);
  async function colourOf(query: string) {
    const { json } = await api.ok("PUT", `${IMAGE}?width=2&height=2&format=yuv420p${query}`, red);
    await api.ok("PUT", `${GLOBAL}/images/rgb`, await api.read(`${DATA}?as=png`));
    return { spec: json.colorSpec, rgb: await api.read(`${GLOBAL}/images/rgb/data?rect=0,0,1,1`) };
  }
  const [right, wrong] = [await colourOf("&colorSpec=bt709"), await colourOf("")];
  assertEquals([right.spec, wrong.spec], ["BT709", "BT601"]);
  assert(right.rgb[0]! >= 254 && right.rgb[1]! <= 1 && wrong.rgb[0]! < 240, `${right.rgb} and ${wrong.rgb}`);

  await api.ok(
    "PUT",
    `${GLOBAL}/images/rgb?width=2&height=2&format=RGB8`,
    concat(Array(4).fill(Uint8Array.of(255, 0, 0))),
  );
  await api.ok("PUT", `${IMAGE}?format=NV12&colorSpec=BT709`, await api.read(`${GLOBAL}/images/rgb/data?as=png`));
  assertEquals(await api.read(DATA), red);
  await api.ok("PUT", `${DATA}?colorSpec=BT709`, red);
  await assertProblem(api.send("PUT", `${DATA}?colorSpec=BT601`, red), 422, "invalid_request", "BT709, not BT601");
  const grey = api.send("PUT", `${IMAGE}?width=3&height=2&format=U8&colorSpec=BT709`, red);
  await assertProblem(grey, 422, "invalid_request", "U8");
});

Deno.test("an upload takes backends, raw or as a file, and keeps the CPU that writes it", async () => {
  await using api = await serve({ library: await testLibrary("orin") });
  const put = (query: string, body = noise(16)) => api.send("PUT", `${IMAGE}?${query}`, body);
  const raw = "width=2&height=2&format=RGBA8";
  assertEquals((await put(`${raw}&backends=`)).json.backends, ["CPU", "CUDA"]);
  assertEquals((await put(`${raw}&backends=vic`)).json.backends, ["CPU", "VIC"]);
  assertEquals((await put("backends=CUDA,VIC", await api.read(`${DATA}?as=npy`))).json.backends, [
    "CPU",
    "CUDA",
    "VIC",
  ]);
  assertSameBytes(await api.read(DATA), noise(16));
  await assertProblem(put(`${raw}&backends=GPU`), 422, "invalid_request", "GPU", "CUDA");
});
