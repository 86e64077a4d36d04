import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { type Frame, shrunkSize } from "../../src/codecs/mod.ts";
import { assertClose, decode, encode, fixture, meanDifference, noise, raw } from "./support.ts";

Deno.test("shrunkSize() keeps the proportions, and never enlarges", () => {
  const size = { width: 1920, height: 1080 };
  assertEquals(shrunkSize(size, { width: 100 }), { width: 100, height: 56 });
  assertEquals(shrunkSize(size, { width: 1000, height: 270 }), { width: 480, height: 270 });
  assertEquals(shrunkSize(size, { height: 5000 }), size);
  assertEquals(shrunkSize({ width: 1000, height: 1 }, { width: 10 }), { width: 10, height: 1 });
});

Deno.test("a shrunk pixel is the mean of the area that it covers", async () => {
  const side = fc.integer({ min: 1, max: 12 }).chain((from) =>
    fc.tuple(fc.constant(from), fc.integer({ min: 1, max: from }))
  );
  const formats = fc.constantFrom(["U8", 1], ["RGB8", 3], ["RGBA8", 4]);
  const property = fc.asyncProperty(side, side, formats, async ([width, across], [height, down], [format, count]) => {
    const data = noise(width * height * count);
    const file = await encode({ width, height, format, data }, "png", { size: { width: across, height: down } });
    // On a grid fine enough for both sizes, the mean is a plain one.
    const means = new Float64Array(across * down * count);
    for (let y = 0; y < height * down; y++) {
      for (let x = 0; x < width * across; x++) {
        const from = Math.floor(y / down) * width + Math.floor(x / across);
        const to = Math.floor(y / height) * across + Math.floor(x / width);
        for (let c = 0; c < count; c++) means[to * count + c]! += data[from * count + c]! / (width * height);
      }
    }
    assertClose((await decode(file)).data, means, 0.501);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

Deno.test("deep samples are shrunk as they are", async () => {
  const cases = [["U16", Uint16Array, 60_000], ["S16", Int16Array, -300], ["F32", Float32Array, 0.25]] as const;
  for (const [format, Values, value] of cases) {
    const frame = { width: 2, height: 1, format, data: raw(Values.of(value - 2, value + 2)) };
    assertEquals(
      (await decode(await encode(frame, "tiff", { size: { width: 1, height: 1 } }))).data,
      raw(Values.of(value)),
    );
  }
});

Deno.test("every colour format gives the same small JPEG, at even and odd sizes", async () => {
  const photo = fixture("photo.jpg");
  for (const size of [{ width: 160, height: 120 }, { width: 333, height: 250 }]) {
    const expected = await decode(await encode(await decode(photo), "png", { size }));
    for (const format of ["BGR8", "RGB8p", "NV12", "YUYV_ER", "NV24"] as const) {
      const small = await decode(await encode(await decode(photo, { format }), "jpeg", { size, quality: 100 }));
      assertEquals([small.width, small.height], [size.width, size.height]);
      assert(meanDifference(small.data, expected.data) < 4, format);
    }
  }
});

Deno.test("stretching shows the range of what an encoding cannot hold, and leaves the rest alone", async () => {
  const cases: [Frame["format"], ArrayBufferView, number[]][] = [
    ["S16", Int16Array.of(-100, 0, 400, 300), [0, 51, 255, 204]],
    ["F32", Float32Array.of(NaN, 29_000, 29_001, Infinity), [0, 0, 255, 255]],
    ["F64", Float64Array.of(-1e308, 1e308, 0.6e308, -Infinity), [0, 255, 204, 0]],
    ["U32", Uint32Array.of(7, 7, 7, 7), [0, 0, 0, 0]],
    ["F32", new Float32Array(4).fill(NaN), [0, 0, 0, 0]],
    ["2S16", Int16Array.of(-1, 4, 0, 0, 0, 0, 4, -1), [0, 255, 128, 51, 51, 128, 51, 51, 128, 255, 0, 128]],
    ["U8", Uint8Array.of(9, 10, 11, 12), [9, 10, 11, 12]],
  ];
  for (const [format, values, expected] of cases) {
    const file = await encode({ width: 2, height: 2, format, data: raw(values) }, "png", { stretch: true });
    assertClose((await decode(file)).data, expected);
  }
  const thermal = { width: 2, height: 1, format: "U16", data: raw(Uint16Array.of(29_000, 31_000)) } as const;
  assertClose((await decode(await encode(thermal, "jpeg", { stretch: true, quality: 100 }))).data, [0, 255], 2);
});
