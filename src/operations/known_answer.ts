import type { ArrayTypeName } from "../../ffi/abi/elements.ts";
import type { Backend } from "../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../ffi/abi/formats.ts";

/** An image of one channel. */
export interface Plane {
  readonly width: number;
  readonly height: number;
  at(x: number, y: number): number;
}

/** What the doctor gives an operation to check itself with, in a context of its own. Objects go by their ids. */
export interface Bench {
  readonly backend: Backend;
  /** A 256x128 `U8` image: {@link CARD}. */
  card(): string;
  /** An image whose samples `value` gives. Its format has one plane, and is `U8` by default. */
  image(
    size: { width: number; height: number; format?: ImageFormatName },
    value: (x: number, y: number, channel: number) => number,
  ): string;
  array(type: ArrayTypeName, elements: ArrayBufferView): string;
  /** Runs the operation on the backend. `output` is "result" unless it is among the fields. */
  run(fields: Record<string, unknown>): Promise<void>;
  /** The first channel of an image. */
  pixels(id?: string): Plane;
  /** The elements of an array, packed. */
  elements(id?: string): ArrayBuffer;
  /** Fails the check unless the two are close. */
  expect(what: string, actual: number, expected: number, tolerance?: number): void;
}

/** A bright box on dark. The box is a little uneven, so that neighbouring corners do not tie. */
export const CARD = {
  ...{ width: 256, height: 128, dark: 40, bright: 200, first: 32, last: 95 },
  at(x: number, y: number): number {
    return [x, y].every((it) => it >= CARD.first && it <= CARD.last) ? CARD.bright - (x + 2 * y) % 5 : CARD.dark;
  },
};

/** Fails unless each pixel of the result is close to what `expected` gives for it. */
export function expectPixels(bench: Bench, expected: (x: number, y: number) => number, tolerance = 0): void {
  const { width, height, at } = bench.pixels();
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (Math.abs(at(x, y) - expected(x, y)) <= tolerance) continue;
      bench.expect(`The pixel at ${x},${y}`, at(x, y), expected(x, y), tolerance);
    }
  }
}
