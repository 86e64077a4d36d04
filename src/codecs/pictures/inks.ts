import { type Sample, viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { Allowance } from "../types.ts";

/**
 * Without a profile, CMYK inks of 8 or 16 bits are plain complements, as in Pillow and OpenCV. libvips would assume a
 * printing press.
 */
export async function plainInksToRgb(
  cmyk: Uint8Array,
  { bytes }: Sample,
  hasAlpha: boolean,
  allowance: Allowance,
): Promise<Uint8Array> {
  const [inStep, outStep] = hasAlpha ? [5, 4] : [4, 3];
  const pixels = cmyk.length / inStep / bytes;
  const rgb = await allowance.buffer(pixels * outStep * bytes);
  const [input, output, full] = [viewOf(cmyk), viewOf(rgb), 256 ** bytes - 1];
  const get = (index: number) => bytes === 1 ? input.getUint8(index) : input.getUint16(2 * index, true);
  const set = (index: number, value: number) =>
    bytes === 1 ? output.setUint8(index, value) : output.setUint16(2 * index, value, true);
  await sweep(pixels, 1, (first, end) => {
    for (let from = first * inStep, to = first * outStep; from < end * inStep; from += inStep, to += outStep) {
      const light = (full - get(from + 3)) / full;
      for (let ink = 0; ink < 3; ink++) set(to + ink, (full - get(from + ink)) * light + 0.5);
      if (hasAlpha) set(to + 3, get(from + 4));
    }
  });
  return rgb;
}
