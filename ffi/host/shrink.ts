/** Resizes by area on another thread, with `helper/shrink.c`. */
import type { HostHelper } from "./helper.ts";
import { type Sample, SAMPLES } from "./repack.ts";

const GRID = ["buffer", "i64", "i64"] as const;
const SYMBOLS = {
  host_shrink: {
    parameters: [...GRID, ...GRID, "i32", "i32", "i64", "i64", "buffer"],
    result: "void",
    nonblocking: true,
  },
} as const;

/** Interleaved pixels without padding. */
export interface Grid {
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
}

export interface Shrinking {
  readonly from: Grid;
  readonly to: Grid;
  readonly sample: Sample;
  /** 1, 3 or 4 */
  readonly channels: number;
}

export function shrinkWorkBytes({ from, to, channels }: Shrinking): number {
  return (from.width + to.width) * channels * 8;
}

/** Writes rows `first` up to `end`. `work` starts on a multiple of 8 bytes. */
export function shrinkRows(helper: HostHelper, job: Shrinking, first: number, end: number, work: Uint8Array) {
  const grid = ({ data, width, height }: Grid) => [data, BigInt(width), BigInt(height)] as const;
  const type = [SAMPLES.indexOf(job.sample), job.channels] as const;
  return helper.bind(SYMBOLS).host_shrink(
    ...grid(job.from),
    ...grid(job.to),
    ...type,
    BigInt(first),
    BigInt(end),
    work,
  );
}
