/** The general way from one memory layout to another: any sample type, byte order and stride, each value checked. */
import { ServiceError } from "../base/errors.ts";
import { type Sample, takesFloat, viewOf } from "./samples.ts";
import { sweep } from "./sweep.ts";
import type { Allowance } from "./types.ts";

/** A grid of records: the pixels of an image, or one row of array elements. Strides are in bytes. */
export interface Source {
  readonly data: Uint8Array;
  readonly columns: number;
  readonly rows: number;
  readonly columnStride: number;
  readonly rowStride: number;
}

/** Where one value lies, counted from the start of its record. */
export interface Slot {
  readonly sample: Sample;
  readonly offset: number;
  readonly bigEndian?: boolean;
}

export interface Move {
  readonly from: Slot;
  readonly to: Slot;
  /** Names the value in a message. */
  place(column: number, row: number): string;
}

/** Makes `moves` for each record, into records `stride` bytes apart. Refuses the first value that does not fit. */
export async function copyValues(
  source: Source,
  moves: readonly Move[],
  stride: number,
  allowance: Allowance,
): Promise<Uint8Array> {
  const { columns, rows, columnStride, rowStride } = source;
  // A planar target's last slot lies beyond the stride.
  const recordEnd = Math.max(stride, ...moves.map(({ to }) => to.offset + to.sample.bytes));
  const target = await allowance.buffer((columns * rows - 1) * stride + recordEnd);
  // What no move writes must be zero.
  const written = moves.reduce((sum, { to }) => sum + to.sample.bytes, 0);
  if (written < stride) await sweep(target.length, 1, (from, to) => target.fill(0, from, to));
  const input = viewOf(source.data);
  const output = viewOf(target);

  await sweep(columns, rows, (first, end, row) => {
    for (let column = first; column < end; column++) {
      const readAt = row * rowStride + column * columnStride;
      const writeAt = (row * columns + column) * stride;
      for (const { from, to, place } of moves) {
        const value = from.sample.read(input, readAt + from.offset, !from.bigEndian);
        const fits = from.sample === to.sample ||
          (from.sample.kind === "float" ? takesFloat(to.sample, Number(value)) : to.sample.holds(value));
        if (!fits) {
          throw new ServiceError(
            "value_out_of_range",
            `The value ${value} at ${place(column, row)} does not fit ${to.sample.name}, which holds ` +
              `${to.sample.range}. Scale or round the values, or use a wider type`,
          );
        }
        to.sample.write(output, writeAt + to.offset, value);
      }
    }
  });
  return target;
}
