/** libjpeg-turbo, as an npm package has it ready built. `helper/jpeg.c` calls it on other threads. */
import { fileURLToPath } from "node:url";
import type { Gate } from "./gate.ts";
import { type HostHelper, loadHostHelper } from "./helper.ts";
import { type ChannelFrame, frameStruct, type Matrix, matrixStruct } from "./repack.ts";
import type { Pitched } from "./rows.ts";
import { scratch, setAddress, setInts } from "./scratch.ts";

/** In the order of `turbojpeg` in `helper/jpeg.c`. */
const FUNCTIONS = [
  "tj3Init",
  "tj3Destroy",
  "tj3Get",
  "tj3Set",
  "tj3GetErrorCode",
  "tj3GetErrorStr",
  "tj3DecompressHeader",
  "tj3SetCroppingRegion",
  "tj3Decompress8",
  "tj3DecompressToYUVPlanes8",
  "tj3Compress8",
  "tj3CompressFromYUVPlanes8",
];

const JOB = ["buffer", "buffer", "usize", "buffer", "buffer"] as const;
const SOURCE = ["buffer", "buffer", "buffer", "buffer"] as const;
const SYMBOLS = {
  host_jpeg_decode: { parameters: [...JOB, "i32", "i32"], result: "i64", nonblocking: true },
  host_jpeg_encode: { parameters: [...JOB, "buffer", ...SOURCE], result: "i64", nonblocking: true },
  host_jpeg_is_whole: { parameters: ["buffer", "usize", "buffer", "usize"], result: "bool", nonblocking: true },
} as const;

/** `TJPF`, by the order of a pixel's bytes. */
const ORDERS = { RGB: 0, BGR: 1, Y: 6, RGBA: 7, BGRA: 8, planes: -1 } as const;
/** `TJSAMP` */
const SUBSAMPLINGS = { "444": 0, "422": 1, "420": 2, grey: 3 } as const;
const WARNED = -2n;
const MESSAGE_BYTES = 200;

export type Order = keyof typeof ORDERS;
export type Subsampling = keyof typeof SUBSAMPLINGS;

export interface JpegKind {
  readonly width: number;
  readonly height: number;
  readonly order: Order;
  /** Of the file. Decoding to interleaved pixels ignores it. */
  readonly subsampling: Subsampling;
}

export interface JpegPixels extends JpegKind {
  /** Interleaved pixels, or Y, Cb and Cr. Then the sides of Y are rounded up to whole chroma samples. */
  readonly planes: readonly Pitched[];
}

/** What is compressed. */
export interface JpegSource {
  /** Without a matrix, its channels are the planes of {@link JpegPixels}. */
  readonly frame: ChannelFrame;
  /** Makes Y, Cb and Cr of it, strip by strip. */
  readonly matrix?: Matrix;
  /** Is read instead while the gate is open. */
  readonly lent?: { readonly frame: ChannelFrame; readonly gate: Gate } | undefined;
}

/** Interleaved pixels as the frame of a {@link JpegSource}. */
export function wholePixels(
  { width, height }: Pick<JpegKind, "width" | "height">,
  { bytes, pitch }: Pitched,
  step: number,
): ChannelFrame {
  return { width, height, sample: "u8", channels: [{ bytes, pitch, step, halved: [false, false] }] };
}

export interface Compression {
  readonly quality: number;
  /** Each strip of so many rows is a restart interval. By default there are none. */
  readonly stripRows?: number;
  /** With `end`, picks whole strips. */
  readonly first?: number;
  readonly end?: number;
}

/** libjpeg gave up. */
export class JpegError extends Error {}

export class TurboJpeg {
  readonly #symbols;
  readonly #functions = new BigUint64Array(FUNCTIONS.length);
  #running = 0;
  #standard: Promise<Uint8Array | undefined> | undefined;

  /** The library is never closed: a call may still be running on another thread. */
  constructor(helper: HostHelper, path: string) {
    const table = Object.fromEntries(FUNCTIONS.map((name) => [name, { type: "pointer" } as const]));
    const { symbols } = Deno.dlopen(path, table);
    this.#functions.set(FUNCTIONS.map((name) => Deno.UnsafePointer.value(symbols[name]!)));
    this.#symbols = helper.bind(SYMBOLS);
  }

  /** How many threads it keeps busy now. */
  get running(): number {
    return this.#running;
  }

  /**
   * Gives the first warning, if there was one. libjpeg has then gone on, and may have made pixels up.
   *
   * @param first With `end`, picks rows of interleaved pixels. The file is read up to `end`.
   */
  async decode(file: Uint8Array, to: JpegPixels, first = 0, end = to.height): Promise<string | undefined> {
    const message = scratch(MESSAGE_BYTES);
    const job = [this.#functions, file, BigInt(file.length), structOf(to), message] as const;
    const result = await this.#counted(this.#symbols.host_jpeg_decode(...job, first, end));
    if (result === 0n) return undefined;
    if (result === WARNED) return textOf(message);
    throw new JpegError(textOf(message));
  }

  /**
   * Gives the rows' share of the file, at the start of `room`, or nothing if it does not fit.
   *
   * @param as Its planes are room for one strip, which only a source with a matrix needs.
   */
  async encode(source: JpegSource, as: JpegPixels, room: Uint8Array, how: Compression) {
    const { quality, first = 0, end = as.height, stripRows = as.height } = how, { frame, matrix, lent } = source;
    const [message, settings] = [scratch(MESSAGE_BYTES), scratch(16)];
    setInts(settings, 0, quality, stripRows, first, end);
    const job = [this.#functions, room, BigInt(room.length), structOf(as), message, settings] as const;
    const own = [frameStruct(frame), matrix ? matrixStruct(matrix) : null] as const;
    const borrowed = [lent ? frameStruct(lent.frame) : null, lent?.gate.struct ?? null] as const;
    const length = await this.#counted(this.#symbols.host_jpeg_encode(...job, ...own, ...borrowed));
    if (length >= 0n) return room.subarray(0, Number(length));
    if (textOf(message).includes("too small")) return undefined;
    throw new JpegError(textOf(message));
  }

  /** Whether a sequential, Huffman-coded file has all its pixels, however untidy it is. */
  async isWhole(file: Uint8Array): Promise<boolean> {
    // Any colour file that libjpeg writes has the standard's tables.
    const size = { width: 1, height: 1 };
    this.#standard ??= this.encode(
      { frame: wholePixels(size, { bytes: new Uint8Array(3), pitch: 3 }, 3) },
      { ...size, order: "RGB", planes: [], subsampling: "444" },
      new Uint8Array(1024),
      { quality: 1 },
    );
    const standard = (await this.#standard)!;
    return this.#symbols.host_jpeg_is_whole(file, BigInt(file.length), standard, BigInt(standard.length));
  }

  #counted<Result>(job: Promise<Result>): Promise<Result> {
    this.#running++;
    return job.finally(() => this.#running--);
  }
}

/** `picture` in `helper/jpeg.c`. It holds the planes, which an address alone would not keep alive. */
function structOf({ width, height, order, planes, subsampling }: JpegPixels): DataView<ArrayBuffer> {
  const struct = scratch(56);
  planes.forEach(({ bytes, pitch }, index) => {
    setAddress(struct, 8 * index, bytes);
    setInts(struct, 24 + 4 * index, pitch);
  });
  setInts(struct, 36, width, height, ORDERS[order], SUBSAMPLINGS[subsampling]);
  return Object.assign(struct, { planes });
}

function textOf({ buffer, byteOffset }: DataView): string {
  const message = new Uint8Array(buffer, byteOffset, MESSAGE_BYTES);
  return new TextDecoder().decode(message.subarray(0, message.indexOf(0)));
}

let loading: Promise<TurboJpeg> | undefined;

export function loadTurboJpeg(): Promise<TurboJpeg> {
  return loading ??= loadHostHelper().then((helper) => {
    const folder = `prebuilds/jpeg-turbo-linux-${Deno.build.arch === "aarch64" ? "arm64" : "x64"}`;
    const url = new URL(`${folder}/libturbojpeg.so.0`, import.meta.resolve("@julusian/jpeg-turbo/package.json"));
    return new TurboJpeg(helper, fileURLToPath(url));
  });
}
