/** The content codings gzip, deflate and zstd, in both directions. */
import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import { messageOf } from "../../../ffi/errors.ts";
import { ServiceError } from "../../../src/base/errors.ts";
import { quote } from "../../../src/base/wording.ts";
import { byteLengthOf, type Chunks, concat, slice } from "../../../src/transfer/chunks.ts";
import { Collector } from "../../../src/transfer/collector.ts";
import { Turns } from "../../../src/transfer/turns.ts";
import type { Exchange } from "../exchange.ts";
import { findZstdFrames, type ZstdFrame } from "./zstd_frames.ts";

/** The quickest first. */
export const CODINGS = ["zstd", "gzip", "deflate"] as const;
export type Coding = typeof CODINGS[number];

const PIECE_BYTES = 64 * 1024;
/** Each needs a decoder of its own. pzstd writes one for every few megabytes. */
const MOST_ZSTD_FRAMES = 16_384;

/** The coding that a `Content-Encoding` header names, if any. */
export function codingOf(header: string | undefined): Coding | undefined {
  const name = header?.trim().toLowerCase().replace(/^x-gzip$/, "gzip");
  if (!name || name === "identity") return undefined;
  const coding = CODINGS.find((known) => known === name);
  if (coding) return coding;
  throw new ServiceError("unsupported_encoding", `Unknown Content-Encoding ${quote(name)}. Use gzip, deflate or zstd`);
}

/** @param check Is given the length so far and the first piece, and throws to stop the inflation. */
export async function inflate(
  exchange: Exchange,
  body: Chunks,
  coding: Coding,
  check: (length: number, start: Uint8Array) => void,
): Promise<Chunks> {
  const output = new Collector(exchange.transfer);
  let start: Uint8Array | undefined;
  async function keep(piece: Uint8Array) {
    check(output.length + piece.length, start ??= piece);
    await output.add(piece);
  }

  try {
    await (coding === "zstd" ? inflateZstd(exchange, body, keep) : inflateZlib(exchange, body, coding, keep));
    return output.chunks;
  } catch (error) {
    if (error instanceof ServiceError) throw error;
    const message = `The body is not valid ${coding}: ${messageOf(error)}. Check Content-Encoding`;
    throw new ServiceError("malformed_body", message);
  }
}

/** At quick levels: whoever asks for this wants the transfer to end sooner. */
export async function compress(exchange: Exchange, body: Chunks, coding: Coding): Promise<Chunks> {
  const zlib = await import("node:zlib");
  const stream = coding === "zstd"
    ? zlib.createZstdCompress({ chunkSize: PIECE_BYTES, params: { [zlib.constants.ZSTD_c_compressionLevel]: 1 } })
    : (coding === "gzip" ? zlib.createGzip : zlib.createDeflate)({ chunkSize: PIECE_BYTES, level: 2 });
  const output = new Collector(exchange.transfer);
  await new Pump(exchange).run(body, stream, (piece) => output.add(piece));
  return output.chunks;
}

type Sink = (piece: Uint8Array) => Promise<void>;

async function inflateZlib(exchange: Exchange, body: Chunks, coding: Coding, keep: Sink): Promise<void> {
  const zlib = await import("node:zlib");
  const [first = 0, second = 0] = concat(slice(body, 0, 2));
  // Some clients leave out the zlib header that "deflate" calls for.
  const deflate = first % 16 === 8 && (first * 256 + second) % 31 === 0 ? zlib.createInflate : zlib.createInflateRaw;
  const stream: Transform & Zlib = (coding === "gzip" ? zlib.createGunzip : deflate)({ chunkSize: PIECE_BYTES });
  await new Pump(exchange).run(body, stream, keep);
  // zlib ends quietly at whatever follows the data. Zeros are how tapes and some tools pad it.
  const rest = slice(body, stream.bytesWritten);
  if (byteLengthOf(rest) > PIECE_BYTES || rest.some((chunk) => chunk.some(Boolean))) {
    throw new Error(`${byteLengthOf(rest)} bytes follow the end of its data`);
  }
}

async function inflateZstd(exchange: Exchange, body: Chunks, keep: Sink): Promise<void> {
  const { createZstdDecompress } = await import("node:zlib");
  const frames: ZstdFrame[] = [];
  await exchange.service.pacer.run(findZstdFrames(body, (frame) => {
    if (frames.push(frame) <= MOST_ZSTD_FRAMES) return;
    throw new ServiceError("too_large", `The body has more than ${MOST_ZSTD_FRAMES} zstd frames. Compress it as one`);
  }));
  const pump = new Pump(exchange);
  let windowCounted = 0;
  for (const { start, end, windowBytes } of frames) {
    let length = 0;
    await pump.run(slice(body, start, end), createZstdDecompress({ chunkSize: PIECE_BYTES }), async (piece) => {
      await keep(piece);
      const more = Math.min(length += piece.length, windowBytes) - windowCounted;
      if (more <= 0) return;
      await exchange.transfer.reserve(more);
      windowCounted += more;
    });
  }
}

/** Deno runs zlib on the main thread, so other requests get their turns, and a reader who has left ends the work. */
class Pump {
  readonly #exchange: Exchange;
  readonly #turns: Turns;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.#turns = new Turns(exchange.service.pacer);
  }

  async run(input: Chunks, stream: Transform, sink: Sink): Promise<void> {
    const feeding = this.#feed(input, stream).catch((error) => void stream.destroy(error));
    try {
      for await (const piece of stream as AsyncIterable<Uint8Array>) {
        await sink(piece);
        await this.#giveWay();
      }
    } finally {
      stream.destroy();
      await feeding;
    }
  }

  async #feed(input: Chunks, stream: Transform): Promise<void> {
    let wake: (result?: unknown) => void = () => {};
    stream.once("close", () => wake());
    for (const chunk of input) {
      for (let at = 0; at < chunk.length && !stream.destroyed; at += PIECE_BYTES) {
        await new Promise((resolve) => stream.write(chunk.subarray(at, at + PIECE_BYTES), wake = resolve));
        await this.#giveWay();
      }
    }
    stream.end();
  }

  async #giveWay(): Promise<void> {
    if (!this.#turns.due) return;
    await this.#turns.giveWay();
    this.#exchange.transfer.signal?.throwIfAborted();
  }
}
