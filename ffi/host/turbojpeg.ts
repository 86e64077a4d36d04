/** libjpeg-turbo, as an npm package has it ready built. `helper/jpeg.c` calls it on other threads. */
import { fileURLToPath } from "node:url";
import { type HostHelper, loadHostHelper } from "./helper.ts";
import { type ChannelFrame, frameStruct, type Matrix, matrixStruct } from "./repack.ts";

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
const SYMBOLS = {
  host_jpeg_decode: { parameters: [...JOB, "i32", "i32"], result: "i64", nonblocking: true },
  host_jpeg_encode: { parameters: [...JOB, "buffer", "buffer", "buffer", "buffer"], result: "bool", nonblocking: true },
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

export interface JpegPixels {
  readonly width: number;
  readonly height: number;
  readonly order: Order;
  /** Interleaved pixels, or Y, Cb and Cr. Then the sides of Y are rounded up to whole chroma samples. */
  readonly planes: readonly { readonly bytes: Uint8Array; readonly pitch: number }[];
  /** Of the file. Decoding to interleaved pixels ignores it. */
  readonly subsampling: Subsampling;
}

export interface Compression {
  readonly quality: number;
  /** With `end`, picks rows. */
  readonly first?: number;
  readonly end?: number;
  /** Each strip of so many rows becomes a file of its own. By default all do together. */
  readonly stripRows?: number;
  /** In MCUs. */
  readonly restartInterval?: number;
  /** Pixels that become Y, Cb and Cr strip by strip. The planes are then only room for one. */
  readonly source?: { readonly frame: ChannelFrame; readonly matrix: Matrix } | undefined;
}

/** libjpeg gave up. */
export class JpegError extends Error {}

export class TurboJpeg {
  readonly #symbols;
  readonly #functions = new BigUint64Array(FUNCTIONS.length);
  #running = 0;
  #standard: Promise<Uint8Array[] | undefined> | undefined;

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
    const message = new Uint8Array(MESSAGE_BYTES);
    const job = [this.#functions, file, BigInt(file.length), structOf(to), message] as const;
    const result = await this.#counted(this.#symbols.host_jpeg_decode(...job, first, end));
    if (result === 0n) return undefined;
    if (result === WARNED) return textOf(message);
    throw new JpegError(textOf(message));
  }

  /** Gives the files, which follow each other from the start of `room`, or nothing if they do not fit. */
  async encode(from: JpegPixels, room: Uint8Array, how: Compression): Promise<Uint8Array[] | undefined> {
    const { quality, first = 0, end = from.height, stripRows = end - first, restartInterval = 0, source } = how;
    const message = new Uint8Array(MESSAGE_BYTES);
    const lengths = new Uint32Array(new ArrayBuffer(4 * Math.ceil((end - first) / stripRows)));
    const settings = new Int32Array(new ArrayBuffer(20));
    settings.set([quality, restartInterval, stripRows, first, end]);
    const job = [this.#functions, room, BigInt(room.length), structOf(from), message, settings] as const;
    const [frame, matrix] = source ? [frameStruct(source.frame), matrixStruct(source.matrix)] : [null, null];
    if (await this.#counted(this.#symbols.host_jpeg_encode(...job, frame, matrix, lengths))) {
      let at = 0;
      return Array.from(lengths, (length) => room.subarray(at, at += length));
    }
    if (textOf(message).includes("too small")) return undefined;
    throw new JpegError(textOf(message));
  }

  /** Whether a sequential, Huffman-coded file has all its pixels, however untidy it is. */
  async isWhole(file: Uint8Array): Promise<boolean> {
    // Any colour file that libjpeg writes has the standard's tables.
    const planes = [{ bytes: new Uint8Array(3), pitch: 3 }];
    this.#standard ??= this.encode(
      { width: 1, height: 1, order: "RGB", planes, subsampling: "444" },
      new Uint8Array(1024),
      { quality: 1 },
    );
    const standard = (await this.#standard)![0]!;
    return this.#symbols.host_jpeg_is_whole(file, BigInt(file.length), standard, BigInt(standard.length));
  }

  #counted<Result>(job: Promise<Result>): Promise<Result> {
    this.#running++;
    return job.finally(() => this.#running--);
  }
}

/** `picture` in `helper/jpeg.c`. It holds the planes, which an address alone would not keep alive. */
function structOf({ width, height, order, planes, subsampling }: JpegPixels): Uint8Array {
  const struct = new ArrayBuffer(56);
  new BigUint64Array(struct).set(
    planes.map(({ bytes }) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes.subarray()))),
  );
  new Int32Array(struct, 24).set(planes.map(({ pitch }) => pitch));
  new Int32Array(struct, 36).set([width, height, ORDERS[order], SUBSAMPLINGS[subsampling]]);
  return Object.assign(new Uint8Array(struct), { planes });
}

function textOf(message: Uint8Array): string {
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
