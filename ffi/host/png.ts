/** Compresses pixels for a PNG file on another thread, with `helper/png.c`. */
import type { HostHelper } from "./helper.ts";

const SYMBOLS = {
  host_png_rows: {
    parameters: ["buffer", "buffer", "i64", "i32", "i64", "i64", "buffer"],
    result: "i64",
    nonblocking: true,
  },
} as const;

export interface PngPixels {
  readonly data: Uint8Array;
  readonly rowBytes: number;
  /** Two mean little-endian 16-bit grey. */
  readonly pixelBytes: number;
}

/** The most that so many rows become. */
export function pngRoom({ rowBytes }: PngPixels, rows: number): number {
  const filtered = rows * (rowBytes + 1);
  return filtered + 17 * Math.ceil(filtered / 65_000);
}

/** Gives rows `first` up to `end` as IDAT chunks that start `room`, and their Adler sums counted from zero. */
export async function pngRows(helper: HostHelper, pixels: PngPixels, first: number, end: number, room: Uint8Array) {
  const { data, rowBytes, pixelBytes } = pixels;
  const sums = new Uint32Array(new ArrayBuffer(8));
  const length = await helper.bind(SYMBOLS)
    .host_png_rows(room, data, BigInt(rowBytes), pixelBytes, BigInt(first), BigInt(end), sums);
  return { chunks: room.subarray(0, Number(length)), plainSum: sums[0]!, weightedSum: sums[1]! };
}
