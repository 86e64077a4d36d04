/** Images in JSON: rows of pixels, each a number or a list of its channels in stored order. */
import { ServiceError } from "../../base/errors.ts";
import { layoutOf, stridesOf } from "../layout.ts";
import { checkIsGrid } from "../refusals.ts";
import { viewOf } from "../samples.ts";
import type { Frame, Shape } from "../types.ts";
import { valueToJson } from "./numbers.ts";
import { sweepItems } from "../sweep.ts";
import { JsonWriter } from "./writer.ts";

/** JSON is for looking at values: it is many times larger than raw bytes, and is built in one go. */
export const MAX_JSON_PIXELS = 65_536;

export function checkJsonSize({ width, height }: Shape): void {
  if (width * height <= MAX_JSON_PIXELS) return;
  throw new ServiceError(
    "too_large",
    `JSON holds at most ${MAX_JSON_PIXELS} pixels, but ${width}x${height} is ${width * height}. ` +
      "Pick a part with rect=, or use raw or npy",
  );
}

/** Gives the text, for a frame that `checkEncodable` has passed. */
export async function encodeImageJson(frame: Frame): Promise<string> {
  const { width, height, data } = frame;
  const pixel = pixelReader(frame);
  const rows: string[][] = Array.from({ length: height }, () => []);
  await sweepItems(width * height, data.length / width / height, (first, end) => {
    for (let index = first; index < end; index++) rows[Math.floor(index / width)]!.push(JSON.stringify(pixel(index)));
  });
  return `[[${rows.join("],[")}]]`;
}

function pixelReader(frame: Frame): (index: number) => unknown {
  const { sample, channels } = layoutOf(frame.format);
  const strides = stridesOf(frame);
  const view = viewOf(frame.data);
  const value = (at: number) => valueToJson(sample, sample.read(view, at, true));
  const offsets = Array.from(channels, (_, channel) => channel * strides.channel);
  const pixel = (at: number) => channels.length === 1 ? value(at) : offsets.map((offset) => value(at + offset));
  return (index) => pixel(index * strides.pixel);
}

export function pixelsFromJson(value: unknown, shape: Shape): Uint8Array {
  checkIsGrid(shape.format);
  checkJsonSize(shape);
  const { sample, channels } = layoutOf(shape.format);
  const strides = stridesOf(shape);
  const writer = new JsonWriter(strides.byteLength);

  function writePixel(pixel: unknown, at: number): void {
    if (channels.length === 1) return writer.value(pixel, sample, at);
    writer.list(pixel, channels.length, "channels", (item, c) => writer.value(item, sample, at + c * strides.channel));
  }

  writer.list(value, shape.height, "rows", (row, y) => {
    writer.list(row, shape.width, "pixels", (pixel, x) => writePixel(pixel, (y * shape.width + x) * strides.pixel));
  });
  return writer.finish();
}
