/** Reads a request's body into pooled memory, within the limits. */
import { ServiceError, tooLarge } from "../../../src/base/errors.ts";
import type { Chunks } from "../../../src/transfer/chunks.ts";
import { BLOCK_BYTES } from "../../../src/transfer/pool.ts";
import { FREE_BYTES } from "../../../src/transfer/transfer.ts";
import type { Exchange } from "../exchange.ts";

/** A read waits for this much. Fewer wake-ups are quicker, and a client that trickles counts as stalled. */
const STEP_BYTES = 256 * 1024;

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

/** The body as it was sent. Memory is taken as the bytes arrive, so a client cannot hold any by promising them. */
export async function receive(exchange: Exchange, ceiling: Ceiling): Promise<Chunks> {
  const declared = declaredLength(exchange);
  if (declared !== undefined) {
    checkCeiling(declared, ceiling);
    exchange.transfer.checkFits(declared);
  }
  const { body } = exchange.request;
  if (!body) return [];
  const direct = (declared ?? Infinity) > FREE_BYTES ? directReader(body) : undefined;
  return await (direct
    ? closing(direct, () => readBlocks(exchange, direct, ceiling, declared))
    : closing(body.getReader(), (reader) => readPieces(exchange, reader, ceiling, declared ?? Infinity)));
}

/** The first bytes of a body that will be refused. */
export async function peek(exchange: Exchange): Promise<Uint8Array | undefined> {
  const reader = exchange.request.body?.getReader();
  return reader && (await closing(reader, () => watched(exchange, reader.read()))).value;
}

/**
 * A reader that is left open keeps Deno's own buffers until the next full collection. It also keeps Deno from
 * draining a refused body, so that a client which is still sending would be reset before it has read the answer.
 */
function closing<Reader extends { cancel(): Promise<void> }, T>(reader: Reader, use: (reader: Reader) => Promise<T>) {
  return use(reader).finally(() => void reader.cancel().catch(() => {}));
}

/** Undefined for a body that arrived together with its head: Deno then has it in memory already. */
function directReader(body: ReadableStream<Uint8Array>): ReadableStreamBYOBReader | undefined {
  try {
    return body.getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

async function readBlocks(exchange: Exchange, reader: ReadableStreamBYOBReader, ceiling: Ceiling, declared?: number) {
  const { transfer } = exchange;
  const chunks: Uint8Array[] = [];
  for (let total = 0, more = true; more;) {
    const wanted = declared !== undefined ? declared - total : total === 0 ? FREE_BYTES / 2 : BLOCK_BYTES;
    const [space] = await transfer.whenRoom(() => transfer.allocate(Math.min(wanted, BLOCK_BYTES)));
    const size = space!.length;
    const chunk = await fill(exchange, reader, space!);
    chunks.push(chunk);
    total += chunk.length;
    checkCeiling(total, ceiling, true);
    more = chunk.length === size && total !== declared;
    if (!more && total < (declared ?? 0)) throw cutOff();
  }
  return chunks;
}

/** A short body, in the pieces in which Deno hands it over. */
async function readPieces(
  exchange: Exchange,
  reader: ReadableStreamDefaultReader<Uint8Array>,
  ceiling: Ceiling,
  length: number,
) {
  const pieces: Uint8Array[] = [];
  for (let total = 0; total < length;) {
    const { value } = await watched(exchange, reader.read());
    if (!value && length !== Infinity) throw cutOff();
    if (!value) break;
    checkCeiling(total += counted(exchange, value).length, ceiling, true);
    await exchange.transfer.reserve(value.length);
    // A few bytes may come in a large buffer, which a client that trickles could multiply.
    pieces.push(value.length < value.buffer.byteLength ? value.slice() : value);
  }
  return pieces;
}

/** Reads until `space` is full or the body ends. `space` is lost: its memory comes back in the result. */
async function fill(exchange: Exchange, reader: ReadableStreamBYOBReader, space: Uint8Array<ArrayBuffer>) {
  const size = space.length;
  let { buffer } = space;
  let filled = 0;
  while (filled < size) {
    const min = Math.min(size - filled, STEP_BYTES);
    const reading = reader.read(new Uint8Array(buffer, filled, size - filled), { min });
    const { value, done } = await watched(exchange, reading);
    if (!value) throw cutOff();
    exchange.transfer.adopt(buffer, value.buffer);
    buffer = value.buffer;
    filled += counted(exchange, value).length;
    if (done) break;
  }
  return new Uint8Array(buffer, 0, filled);
}

function watched<T>(exchange: Exchange, reading: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const watch = exchange.service.transfers.watch(exchange.transfer, (seconds) => {
      reject(new ServiceError("upload_timeout", `The upload made no progress for ${seconds} seconds. Send it again`));
    });
    reading.then(resolve, (cause) => reject(cutOff(cause))).finally(watch[Symbol.dispose]);
  });
}

function counted(exchange: Exchange, bytes: Uint8Array): Uint8Array {
  exchange.metrics.received(bytes.length);
  return bytes;
}

function cutOff(cause?: unknown): ServiceError {
  return new ServiceError("malformed_body", "The upload broke off before its end. Send it again", { cause });
}
