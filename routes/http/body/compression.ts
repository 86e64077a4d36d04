/** The content codings gzip, deflate and zstd, in both directions. */
import type { Transform } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { messageOf } from "../../../ffi/errors.ts";
import { ServiceError } from "../../../src/base/errors.ts";
import type { Chunks } from "../../../src/transfer/chunks.ts";
import type { Transfer } from "../../../src/transfer/transfer.ts";
import { quote } from "../../../src/base/wording.ts";
import { isWholeZstd } from "./zstd_frames.ts";

/** Is given the length so far and the first piece, and throws to stop. */
type Check = (length: number, start: Uint8Array) => void;

/** The quickest first. */
export const CODINGS = ["zstd", "gzip", "deflate"] as const;
export type Coding = typeof CODINGS[number];

const PIECE_BYTES = 256 * 1024;

/** The coding that a `Content-Encoding` header names, if any. */
export function codingOf(header: string | undefined): Coding | undefined {
  const name = header?.trim().toLowerCase().replace(/^x-gzip$/, "gzip");
  if (!name || name === "identity") return undefined;
  const coding = CODINGS.find((known) => known === name);
  if (coding) return coding;
  throw new ServiceError("unsupported_encoding", `Unknown Content-Encoding ${quote(name)}. Use gzip, deflate or zstd`);
}

export async function inflate(body: Chunks, coding: Coding, transfer: Transfer, check: Check) {
  const zlib = await import("node:zlib");
  const [first = 0, second = 0] = body[0] ?? [];
  // Some clients leave out the zlib header that "deflate" calls for.
  const deflate = first % 16 === 8 && (first * 256 + second) % 31 === 0 ? zlib.createInflate : zlib.createInflateRaw;
  const create = { gzip: zlib.createGunzip, deflate, zstd: zlib.createZstdDecompress }[coding];
  const damaged = (cause: string) =>
    new ServiceError("malformed_body", `The body is not valid ${coding}: ${cause}. Check Content-Encoding`);
  try {
    const chunks = await pump(body, create({ chunkSize: PIECE_BYTES }), transfer, check);
    if (coding === "zstd" && !isWholeZstd(body)) throw damaged("unexpected end of file");
    return chunks;
  } catch (error) {
    throw error instanceof ServiceError ? error : damaged(messageOf(error));
  }
}

/** At quick levels: whoever asks for this wants the transfer to end sooner. */
export async function compress(body: Chunks, coding: Coding, transfer: Transfer): Promise<Chunks> {
  const zlib = await import("node:zlib");
  const stream = coding === "zstd"
    ? zlib.createZstdCompress({ chunkSize: PIECE_BYTES, params: { [zlib.constants.ZSTD_c_compressionLevel]: 1 } })
    : (coding === "gzip" ? zlib.createGzip : zlib.createDeflate)({ chunkSize: PIECE_BYTES, level: 2 });
  return await pump(body, stream, transfer, () => {});
}

/** Deno runs zlib on the main thread, so other requests get a turn after each piece that goes in or comes out. */
async function pump(input: Chunks, stream: Transform, transfer: Transfer, check: Check) {
  async function feed() {
    for (const chunk of input) {
      for (let at = 0; at < chunk.length && !stream.destroyed; at += PIECE_BYTES) {
        stream.write(chunk.subarray(at, at + PIECE_BYTES));
        await setImmediate();
      }
    }
    stream.end();
  }

  const feeding = feed();
  const output: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const piece of stream as AsyncIterable<Uint8Array>) {
      check(length += piece.length, output[0] ?? piece);
      await transfer.reserve(piece.length);
      output.push(piece);
      await setImmediate();
    }
    return output;
  } finally {
    stream.destroy();
    await feeding;
  }
}
