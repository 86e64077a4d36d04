/** A body of unknown length, piece by piece as it comes. */
import { FREE_BYTES } from "../../../src/transfer/transfer.ts";
import type { Exchange } from "../exchange.ts";

/** A body that may go on for ever. It ends quietly if the sender hangs up, and with an error at shutdown. */
export async function* arrivals(exchange: Exchange): AsyncGenerator<Uint8Array, void, void> {
  const { stopping } = exchange;
  using reader = new PieceReader(exchange);
  const stop = () => reader[Symbol.dispose]();
  stopping.addEventListener("abort", stop);
  try {
    for (let piece; !stopping.aborted && (piece = await reader.next());) yield piece;
    stopping.throwIfAborted();
  } finally {
    stopping.removeEventListener("abort", stop);
  }
}

/**
 * When a sender ends a chunked body and hangs up at once, as ffmpeg does, Deno's last read may fail (see also
 * `long_body.ts`). A failed read takes its buffer with it, so each piece is read on its own.
 */
export class PieceReader implements Disposable {
  /** The connection ended, and it is not known whether the body had. */
  brokeOff = false;
  readonly #exchange: Exchange;
  readonly #reader: ReadableStreamBYOBReader | ReadableStreamDefaultReader<Uint8Array> | undefined;
  #space: ArrayBuffer | undefined;

  /** @param short The body is not worth a buffer of its own. */
  constructor(exchange: Exchange, short = false) {
    const { body } = exchange.request;
    this.#exchange = exchange;
    this.#reader = body ? (short ? undefined : directReader(body)) ?? body.getReader() : undefined;
  }

  /** Undefined at the end. A piece is valid until the next is asked for. */
  async next(): Promise<Uint8Array | undefined> {
    try {
      const piece = await this.#read();
      if (piece) this.#exchange.metrics.received(piece.length);
      return piece;
    } catch {
      this.brokeOff = true;
    }
  }

  [Symbol.dispose](): void {
    if (this.#reader) closeReader(this.#reader);
  }

  async #read(): Promise<Uint8Array | undefined> {
    if (!(this.#reader instanceof ReadableStreamBYOBReader)) return (await this.#reader?.read())?.value;
    const { value, done } = await this.#reader.read(new Uint8Array(this.#space ?? new ArrayBuffer(FREE_BYTES)));
    this.#space = value?.buffer;
    return done ? undefined : value;
  }
}

/** Undefined for a body that arrived together with its head: Deno then has it in memory already. */
export function directReader(body: ReadableStream<Uint8Array>): ReadableStreamBYOBReader | undefined {
  try {
    return body.getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/**
 * A reader that is left open keeps Deno's own buffers until the next full collection. It also keeps Deno from
 * draining a refused body, so that a client which is still sending would be reset before it has read the answer.
 */
export function closeReader(reader: { cancel(): Promise<void> }): void {
  reader.cancel().catch(() => {});
}
