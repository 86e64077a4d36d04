/** Converts pixels on another thread, with `helper/repack.c`. */
import type { HostHelper } from "./helper.ts";
import { scratch, setAddress, setInts } from "./scratch.ts";

const SYMBOLS = {
  host_repack: { parameters: ["buffer", "buffer", "buffer", "bool"], result: "void", nonblocking: true },
  host_measure: { parameters: ["buffer", "buffer"], result: "void", nonblocking: true },
} as const;

export const SAMPLES = ["u8", "s8", "u16", "s16", "u32", "s32", "f32", "f64"] as const;
export type Sample = typeof SAMPLES[number];

/** Where one channel's samples lie. */
export interface Channel {
  /** Starts with the first. It is native memory, which stays put during the call. */
  readonly bytes: Uint8Array;
  readonly pitch: number;
  readonly step: number;
  /** Whether two pixels share a sample, across and down. */
  readonly halved: readonly [x: boolean, y: boolean];
}

export interface ChannelFrame {
  readonly width: number;
  readonly height: number;
  readonly sample: Sample;
  readonly channels: readonly Channel[];
}

/** For each channel of the result, four weights and a constant. */
export type Matrix = readonly (readonly number[])[];

const CHANNEL_BYTES = 32;
const FIELDS = 4 * CHANNEL_BYTES;

/** `frame` in `helper/repack.h`. It holds the channels, which an address alone would not keep alive. */
export function frameStruct({ width, height, sample, channels }: ChannelFrame): DataView<ArrayBuffer> {
  const struct = scratch(FIELDS + 16);
  channels.forEach(({ bytes, pitch, step, halved }, index) => {
    const at = index * CHANNEL_BYTES;
    setAddress(struct, at, bytes);
    struct.setBigInt64(at + 8, BigInt(pitch), true);
    setInts(struct, at + 16, step, +halved[0], +halved[1]);
  });
  setInts(struct, FIELDS, channels.length, SAMPLES.indexOf(sample), width, height);
  return Object.assign(struct, { channels });
}

export function matrixStruct(matrix: Matrix): DataView<ArrayBuffer> {
  const struct = scratch(40 * matrix.length);
  matrix.forEach((row, y) => row.forEach((weight, x) => struct.setFloat64(40 * y + 8 * x, weight, true)));
  return struct;
}

/** @param wrap Integers keep their low bits instead of being clamped. */
export function repack(helper: HostHelper, from: ChannelFrame, to: ChannelFrame, matrix: Matrix, wrap: boolean) {
  return helper.bind(SYMBOLS).host_repack(frameStruct(from), frameStruct(to), matrixStruct(matrix), wrap);
}

/** The least and the greatest of its finite samples. Without any, they are the wrong way round. */
export async function measure(helper: HostHelper, frame: ChannelFrame): Promise<[number, number]> {
  const range = scratch(16);
  range.setFloat64(0, Infinity, true);
  range.setFloat64(8, -Infinity, true);
  await helper.bind(SYMBOLS).host_measure(frameStruct(frame), range);
  return [range.getFloat64(0, true), range.getFloat64(8, true)];
}
