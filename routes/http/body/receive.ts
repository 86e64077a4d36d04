/** Reads a request's body into pooled memory, within the limits. */
import { tooLarge } from "../../../src/base/errors.ts";
import { type Chunks, concat, slice } from "../../../src/transfer/chunks.ts";
import { Collector } from "../../../src/transfer/collector.ts";
import { BLOCK_BYTES } from "../../../src/transfer/pool.ts";
import { FREE_BYTES } from "../../../src/transfer/transfer.ts";
import { Turns } from "../../../src/transfer/turns.ts";
import type { Exchange } from "../exchange.ts";
import { PieceReader } from "./arrivals.ts";
import { closeReader, directReader } from "./readers.ts";
import { cutOff, Stall, STEP_BYTES } from "./stall.ts";

/** Enough to tell what kind of body it is. */
export const START_BYTES = 256;

export interface Body {
  readonly chunks: Chunks;
  /** The sender hung up, and only the content can show that all of it came. */
  readonly brokeOff: boolean;
}

/** A size limit and the flag that raises it. */
export interface Ceiling {
  readonly bytes: number;
  readonly setting: string;
}

export function bodyCeiling({ service }: Exchange): Ceiling {
  return { bytes: service.limits.maxBody, setting: "--max-body" };
}

export function checkCeiling(length: number, { bytes, setting }: Ceiling, atLeast = false): void {
  if (length > bytes) {
    throw tooLarge("The body's size in bytes", atLeast ? `at least ${length}` : length, bytes, setting);
  }
}

export function declaredLength(exchange: Exchange): number | undefined {
  const text = exchange.header("content-length");
  return text === undefined || exchange.header("transfer-encoding") ? undefined : Number(text);
}

export function hasBody(exchange: Exchange): boolean {
  return exchange.request.body !== null && declaredLength(exchange) !== 0;
}

/**
 * The body as it was sent. Memory is taken as the bytes arrive, so a client cannot hold any by promising them.
 *
 * @param checkStart Is given the first bytes as soon as they are there, and throws to refuse the rest.
 */
export async function receive(
  exchange: Exchange,
  ceiling: Ceiling,
  checkStart?: (start: Uint8Array) => void,
): Promise<Body> {
  const declared = declaredLength(exchange);
  if (declared !== undefined) {
    checkCeiling(declared, ceiling);
    exchange.transfer.checkFits(declared);
  }
  const { body } = exchange.request;
  const direct = body && declared !== undefined && declared > FREE_BYTES && !checkStart && directReader(body);
  if (!direct) return await readPieces(exchange, ceiling, declared, checkStart);
  try {
    return { chunks: await readBlocks(exchange, direct, declared), brokeOff: false };
  } finally {
    closeReader(direct);
  }
}

export function startOf(chunks: Chunks): Uint8Array {
  return concat(slice(chunks, 0, START_BYTES));
}

/** Straight into pooled blocks. */
async function readBlocks(exchange: Exchange, reader: ReadableStreamBYOBReader, length: number): Promise<Chunks> {
  const { transfer } = exchange;
  const turns = new Turns(exchange.service.pacer);
  const chunks: Uint8Array[] = [];
  for (let total = 0; total < length; total += BLOCK_BYTES) {
    if (turns.due) await turns.giveWay();
    const [space] = await transfer.whenRoom(() => transfer.allocate(Math.min(length - total, BLOCK_BYTES)));
    chunks.push(await fill(exchange, reader, space!));
  }
  return chunks;
}

/** `space` is lost: its memory comes back in the result. */
async function fill(exchange: Exchange, reader: ReadableStreamBYOBReader, space: Uint8Array<ArrayBuffer>) {
  const size = space.length;
  let { buffer } = space;
  using stall = new Stall(exchange);
  for (let filled = 0; filled < size;) {
    const min = Math.min(size - filled, STEP_BYTES);
    const reading = reader.read(new Uint8Array(buffer, filled, size - filled), { min });
    const { value } = await stall.during(reading);
    if (!value || value.length < min) throw cutOff();
    exchange.transfer.adopt(buffer, value.buffer);
    exchange.metrics.received(value.length);
    stall.received(value.length);
    buffer = value.buffer;
    filled += value.length;
  }
  return new Uint8Array(buffer, 0, size);
}

/** For a body that is short, or of unknown length, or to be looked at early. */
async function readPieces(
  exchange: Exchange,
  ceiling: Ceiling,
  length = Infinity,
  checkStart?: (start: Uint8Array) => void,
): Promise<Body> {
  using reader = new PieceReader(exchange, length <= FREE_BYTES);
  using stall = new Stall(exchange);
  const turns = new Turns(exchange.service.pacer);
  const body = new Collector(exchange.transfer, length);
  for (let piece; body.length < length && (piece = await stall.during(reader.next()));) {
    checkCeiling(body.length + piece.length, ceiling, true);
    stall.received(piece.length);
    if (body.isFullFor(piece)) {
      stall.pause();
      if (body.length > 0 && turns.due) await turns.giveWay();
    }
    await body.add(piece);
    if (checkStart && body.length >= START_BYTES) {
      checkStart(startOf(body.chunks));
      checkStart = undefined;
    }
  }
  if (length !== Infinity && body.length < length) throw cutOff();
  return { chunks: body.chunks, brokeOff: reader.brokeOff };
}
