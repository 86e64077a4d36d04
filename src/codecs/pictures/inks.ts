import { type Sample, viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { Allowance } from "../types.ts";

/**
 * Without a profile, CMYK inks of 8 or 16 bits are plain complements, as in Pillow and OpenCV. libvips would assume a
 * printing press.
 */
export async function plainInksToRgb(cmyk: Uint8Array, { bytes }: Sample, allowance: Allowance): Promise<Uint8Array> {
  const rgb = await allowance.buffer(cmyk.length / 4 * 3);
  const [input, output, white] = [viewOf(cmyk), viewOf(rgb), 256 ** bytes - 1];
  const light = (index: number) => white - (bytes === 1 ? cmyk[index]! : input.getUint16(2 * index, true));
  await sweep(cmyk.length / 4 / bytes, 1, (from, to) => {
    for (let pixel = from; pixel < to; pixel++) {
      const share = light(4 * pixel + 3) / white;
      for (let ink = 0; ink < 3; ink++) {
        const value = light(4 * pixel + ink) * share + 0.5;
        if (bytes === 1) rgb[3 * pixel + ink] = value;
        else output.setUint16(2 * (3 * pixel + ink), value, true);
      }
    }
  });
  return rgb;
}
