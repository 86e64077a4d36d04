/** Works out the TIFF samples that libvips would misread. */
import { viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { Allowance } from "../types.ts";
import { type Form, refuse, rowBytesOf } from "./checks.ts";
import type { Directory } from "./directory.ts";

export async function widenHalves(halves: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  const floats = await allowance.buffer(2 * halves.length);
  const [input, output] = [viewOf(halves), viewOf(floats)];
  await sweep(halves.length / 2, 1, (from, to) => {
    for (let index = from; index < to; index++) output.setFloat32(4 * index, input.getFloat16(2 * index, true), true);
  });
  return floats;
}

/** Samples of 9 to 15 bits follow one another from the top bit down, and each row starts a new byte. */
export async function unpack(packed: Uint8Array, form: Form, allowance: Allowance): Promise<Uint8Array> {
  const { width, height, bits } = form;
  const pixels = await allowance.buffer(2 * width * height);
  const [output, rowBytes] = [viewOf(pixels), rowBytesOf(form)];
  await sweep(width, height, (from, to, y) => {
    for (let x = from; x < to; x++) {
      const at = y * rowBytes + Math.floor(x * bits / 8);
      const window = packed[at]! << 16 | packed[at + 1]! << 8 | (packed[at + 2] ?? 0);
      output.setUint16(2 * (y * width + x), window >> 24 - bits - x * bits % 8 & 2 ** bits - 1, true);
    }
  });
  return pixels;
}

/** From Y, Cb, Cr to R, G, B, by the file's own weights and range. */
export function ycbcrMatrix(directory: Directory): number[][] {
  const [red = 0.299, green = 0.587, blue = 0.114] = directory.values("lumaWeights");
  const range = directory.values("blackAndWhite");
  const [black = 0, white = 255, cbZero = 128, cbTop = 255, crZero = 128, crTop = 255] = range;
  const luma = 255 / (white - black);
  const [cbToBlue, crToRed] = [254 * (1 - blue) / (cbTop - cbZero), 254 * (1 - red) / (crTop - crZero)];
  const row = (cb: number, cr: number) => [luma, cb, cr, 0, -luma * black - cb * cbZero - cr * crZero];
  const matrix = [row(0, crToRed), row(-cbToBlue * blue / green, -crToRed * red / green), row(cbToBlue, 0)];
  if (!matrix.flat().every(Number.isFinite)) throw refuse("is YCbCr with an empty range");
  return matrix;
}
