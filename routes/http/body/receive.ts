/** Reads a request's body into pooled memory, within the limits. */
import { ServiceError, tooLarge } from "../../../src/base/errors.ts";
import { type Chunks, concat, slice } from "../../../src/transfer/chunks.ts";
import type { Watch } from "../../../src/transfer/budget.ts";
import { BLOCK_BYTES } from "../../../src/transfer/pool.ts";
import { FREE_BYTES } from "../../../src/transfer/transfer.ts";
import type { Exchange } from "../exchange.ts";
import { closeReader, directReader, PieceReader } from "./arrivals.ts";

/** Only so much counts as progress: fewer wake-ups are quicker, and a client that trickles has stalled. */
const STEP_BYTES = 256 * 1024;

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

export function cutOff(cause?: unknown): ServiceError {
  return new ServiceError("malformed_body", "The upload broke off before its end. Send it again", { cause });
}

/** Straight into pooled blocks. */
async function readBlocks(exchange: Exchange, reader: ReadableStreamBYOBReader, length: number): Promise<Chunks> {
  const { transfer } = exchange;
  const chunks: Uint8Array[] = [];
  for (let total = 0; total < length; total += BLOCK_BYTES) {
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

/** Copies each piece as it comes, the first ones into little memory. */
async function readPieces(
  exchange: Exchange,
  ceiling: Ceiling,
  length = Infinity,
  checkStart?: (start: Uint8Array) => void,
): Promise<Body> {
  const { transfer } = exchange;
  using reader = new PieceReader(exchange, length <= FREE_BYTES);
  using stall = new Stall(exchange);
  const chunks: Uint8Array[] = [];
  let total = 0, room: Uint8Array = new Uint8Array();
  for (let piece; total < length && (piece = await stall.during(reader.next()));) {
    checkCeiling(total + piece.length, ceiling, true);
    stall.received(piece.length);
    while (piece.length > 0) {
      if (room.length === 0) {
        const wanted = Math.min(
          length - total,
          total > 0 ? BLOCK_BYTES : length <= FREE_BYTES ? length : FREE_BYTES / 2,
        );
        room = (await stall.except(transfer.whenRoom(() => transfer.allocate(wanted))))[0]!;
        chunks.push(room);
      }
      const count = Math.min(room.length, piece.length);
      room.set(piece.subarray(0, count));
      [room, piece, total] = [room.subarray(count), piece.subarray(count), total + count];
    }
    if (total >= START_BYTES) {
      checkStart?.(startOf(chunks));
      checkStart = undefined;
    }
  }
  if (length !== Infinity && total < length) throw cutOff();
  return { chunks: slice(chunks, 0, total), brokeOff: reader.brokeOff };
}

/** Refuses an upload whose sender makes no progress. */
class Stall implements Disposable {
  readonly #exchange: Exchange;
  #watch: Watch | undefined;
  #reject: ((error: ServiceError) => void) | undefined;
  #bytes = 0;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  during<T>(reading: Promise<T>): Promise<T> {
    const { service, transfer } = this.#exchange;
    this.#watch ??= service.transfers.watch(transfer, (seconds) => {
      const message = `The upload made no progress for ${seconds} seconds. Send it again`;
      this.#reject?.(new ServiceError("upload_timeout", message));
    });
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      reading.then(resolve, (cause) => reject(cutOff(cause)));
    });
  }

  /** For a wait that is not the sender's fault. */
  except<T>(waiting: Promise<T>): Promise<T> {
    this[Symbol.dispose]();
    return waiting;
  }

  received(bytes: number): void {
    if ((this.#bytes += bytes) < STEP_BYTES) return;
    this.#bytes = 0;
    this.#watch?.progress();
  }

  [Symbol.dispose](): void {
    this.#watch?.[Symbol.dispose]();
    this.#watch = undefined;
  }
}
