import { assertEquals } from "@std/assert";
import { type Client, GLOBAL } from "../support/client.ts";
import { colourAt, colourOf, readPixel } from "./canvas.ts";
import { putPair } from "./scenes.ts";
import { becomes, browserTests, runOperation, shows, THUMBNAILS } from "./support.ts";

const test = browserTests();

const SIZE = [4, 2];
const [BLACK, WHITE, MAGENTA] = [[0, 0, 0, 255], [255, 255, 255, 255], [255, 0, 255, 255]];

/** The left half of each image has one value and the right half another. `text` and `colour` are the right half's. */
interface Sample {
  raw: ArrayBufferView;
  text: string;
  colour?: number[];
}

function halves(left: number[], right: number[]) {
  return [left, left, right, right, left, left, right, right].flat();
}

function sampleOf(format: string): Sample {
  const family = format.replace(/_.*/, "");
  const bytes = (...parts: number[][]) => Uint8Array.from(parts.flat());
  const grey = (raw: ArrayBufferView, value: number) => ({ raw, text: `Value ${value}`, colour: WHITE });
  const [, letters, planar] = family.match(/^((?:RGB|BGR)A?)8(p?)$/) ?? [];
  if (letters) {
    const values = [...letters].map((letter) => ({ R: 200, G: 100, B: 50 })[letter] ?? 255);
    const raw = planar ? bytes(...values.map((it) => halves([0], [it]))) : bytes(halves(values.map(() => 0), values));
    return { raw, text: values.map((it, index) => `${letters[index]} ${it}`).join("  "), colour: [200, 100, 50, 255] };
  }
  const text = "Y 150  Cb 90  Cr 170", luma = halves([20], [150]);
  const [yuyv, uyvy] = [[20, 128, 20, 128, 150, 90, 150, 170], [128, 20, 128, 20, 90, 150, 170, 150]];
  const vector = { text: "X 7  Y -3", colour: [255, 0, 128, 255] };
  const samples: Record<string, Sample> = {
    U8: grey(bytes(halves([9], [255])), 255),
    S8: grey(Int8Array.from(halves([-9], [-2])), -2),
    U16: grey(Uint16Array.from(halves([300], [900])), 900),
    S16: grey(Int16Array.from(halves([-900], [-300])), -300),
    U32: grey(Uint32Array.from(halves([5], [4e9])), 4e9),
    S32: grey(Int32Array.from(halves([-2e9], [70_000])), 70_000),
    F32: grey(Float32Array.from(halves([-0.5], [0.1])), 0.1),
    F64: grey(Float64Array.from(halves([-1.7e308], [1.7e308])), 1.7e308),
    "2S16": { raw: Int16Array.from(halves([0, 0], [7, -3])), ...vector },
    "2F32": { raw: Float32Array.from(halves([0, 0], [7, -3])), ...vector },
    NV12: { raw: bytes(luma, [128, 128, 90, 170]), text },
    NV24: { raw: bytes(luma, halves([128, 128], [90, 170])), text },
    YUYV: { raw: bytes(yuyv, yuyv), text },
    UYVY: { raw: bytes(uyvy, uyvy), text },
  };
  return samples[family.replace(/^Y(?=\d)/, "U")]!;
}

async function put(api: Client, id: string, format: string, raw: ArrayBufferView) {
  await api.ok("PUT", `${GLOBAL}/images/${id}?width=4&height=2&format=${format}`, raw);
}

/** The colour that the service gives a YCbCr image's last pixel. */
async function colourInPng(api: Client, id: string): Promise<number[]> {
  const scratch = await api.context();
  await api.ok("PUT", `${scratch}/images/rgb`, await api.read(`${GLOBAL}/images/${id}/data?as=png`));
  const rgb = await api.read(`${scratch}/images/rgb/data?rect=3,1,1,1`);
  await api.ok("DELETE", scratch);
  return [...rgb, 255];
}

test("every format shows its colours and its true values, and has a thumbnail", async ({ api, page, open }) => {
  const formats: string[] = (await api.get("/v1/formats")).items.map(({ name }: { name: string }) => name);
  assertEquals(formats.length, 60);
  for (const format of formats) await put(api, format, format, sampleOf(format).raw);
  for (const format of formats) {
    const { text, colour = await colourInPng(api, format) } = sampleOf(format);
    await open(`image=${format}`);
    await shows(page, "#image-title", format);
    await becomes(() => readPixel(page, SIZE, 3, 1), `(3, 1)  ${text}`);
    await becomes(() => colourOf(page, SIZE, 3, 1), colour);
    await page.getByLabel("Filter images").fill(format);
    await becomes(() => colourAt(page, `a[title="${format}"] ${THUMBNAILS}`, { x: 240, y: 100 }), colour);
  }
  assertEquals((await api.get(GLOBAL)).usage.images, 60);
});

test("NaN is magenta, and infinities do not spoil the range", async ({ api, page, open }) => {
  await put(api, "depth", "F32", Float32Array.of(NaN, Infinity, -Infinity, 2, 4, 7, 2, 2));
  await open("image=depth");
  await becomes(() => readPixel(page, SIZE, 0, 0), "(0, 0)  Value NaN");
  assertEquals(await readPixel(page, SIZE, 2, 0), "(2, 0)  Value -Infinity");
  for (const [index, colour] of [MAGENTA, WHITE, BLACK, BLACK, [102, 102, 102, 255], WHITE].entries()) {
    await becomes(() => colourOf(page, SIZE, index % 4, index >> 2), colour);
  }
});

test("the range can be left unstretched, or set by hand", async ({ api, page, open }) => {
  await put(api, "depth", "U16", Uint16Array.from(halves([1000], [2570])));
  await open("image=depth");
  await becomes(() => page.getByLabel("Value shown as black").getAttribute("placeholder"), "1000");
  await page.getByLabel("Stretch").uncheck();
  await becomes(() => colourOf(page, SIZE, 3, 0), [10, 10, 10, 255]);
  await page.getByLabel("Value shown as white").fill("5000");
  await becomes(() => colourOf(page, SIZE, 0, 0), [51, 51, 51, 255]);
});

test("one channel can be seen alone", async ({ api, page, open }) => {
  await put(api, "video", "NV12", sampleOf("NV12").raw);
  await open("image=video");
  await page.getByLabel("Channel").selectOption("Cr");
  await becomes(() => colourOf(page, SIZE, 3, 0), [170, 170, 170, 255]);
});

test("disparity is shown in colour and in pixels, with black where it is invalid", async ({ api, page, open }) => {
  await put(api, "map", "S16", Int16Array.of(64, 656, 32_767, 64, 64, 64, 64, 64));
  await open("image=map");
  await becomes(() => readPixel(page, SIZE, 1, 0), "(1, 0)  Value 656  (20.5 px)");
  assertEquals(await readPixel(page, SIZE, 2, 0), "(2, 0)  Value 32767  (invalid)");
  const [blue, red] = [[48, 32, 140, 255], [190, 25, 25, 255]];
  for (const [x, colour] of [blue, red, BLACK].entries()) await becomes(() => colourOf(page, SIZE, x, 0), colour);
  await becomes(() => colourAt(page, THUMBNAILS, { x: 96, y: 20 }), red);
  await page.getByLabel("Palette").selectOption("Grey");
  await becomes(() => colourOf(page, SIZE, 2, 0), WHITE);
});

test("what stereo makes opens as disparity", async ({ api, page, open }) => {
  await putPair(api, () => 12);
  await open("image=left");
  await runOperation(page, "stereo");
  await shows(page, "#image-title", "stereo");
  await becomes(
    async () => Math.round(Number((await readPixel(page, [320, 240], 160, 120))?.match(/([\d.]+) px/)?.[1])),
    12,
  );
});
