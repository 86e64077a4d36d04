/** A smaller raw form made of the nearest pixels. Averaging would invent depths, labels and disparities. */
import type { Format } from "../../../ffi/handles/format.ts";
import type { Size } from "../../codecs/mod.ts";
import type { ImagePart } from "./geometry.ts";

export class Sampling {
  /** The wanted size, rounded down to the chroma grid. */
  readonly size: Size;
  readonly byteLength: number;
  readonly #planes;

  constructor(format: Format, { blocks, shape }: ImagePart, wanted: Size) {
    const grid = shape.format === format.name ? format.grid : { x: 1, y: 1 };
    const onGrid = (length: number, unit: number) => Math.max(unit, length - length % unit);
    const size = this.size = { width: onGrid(wanted.width, grid.x), height: onGrid(wanted.height, grid.y) };
    this.#planes = blocks.map(({ plane, rowBytes, count }) => {
      // In packed 4:2:2, two pixels share their chroma and stay together.
      const unit = format.planes[plane]!.pixelBytes * (format.planes.length === 1 ? grid.x : 1);
      const from = { columns: rowBytes / unit, rows: count };
      const to = { columns: from.columns * size.width / shape.width, rows: count * size.height / shape.height };
      return { unit, from, to };
    });
    this.byteLength = this.#planes.reduce((sum, { unit, to }) => sum + unit * to.columns * to.rows, 0);
  }

  /** In steps for a pacer. */
  *copy(source: Uint8Array, target: Uint8Array): Generator<void, void, void> {
    let start = 0, at = 0;
    for (const { unit, from, to } of this.#planes) {
      const offsets = Array.from({ length: to.columns }, (_, x) => nearest(x, from.columns / to.columns) * unit);
      for (let y = 0; y < to.rows; y++) {
        const row = start + nearest(y, from.rows / to.rows) * from.columns * unit;
        for (const offset of offsets) {
          for (let byte = 0; byte < unit; byte++) target[at++] = source[row + offset + byte]!;
        }
        yield;
      }
      start += from.rows * from.columns * unit;
    }
  }
}

function nearest(index: number, step: number): number {
  return Math.floor((index + 0.5) * step);
}
