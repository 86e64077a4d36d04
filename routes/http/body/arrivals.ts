/** A body of unknown length, piece by piece as it comes. */
import { FREE_BYTES } from "../../../src/transfer/transfer.ts";
import type { Pieces } from "../../../src/video/split/input.ts";
import type { Exchange } from "../exchange.ts";
import { GuardedBody } from "./guarded_body.ts";
import { closeReader, directReader } from "./readers.ts";

/** A body that may go on for ever. It ends quietly if the sender hangs up, and with an error at shutdown. */
export async function* arrivals(exchange: Exchange): Pieces {
  const { stopping } = exchange;
  using reader = new PieceReader(exchange);
  const stop = () => reader[Symbol.dispose]();
  stopping.addEventListener("abort", stop);
  try {
    for (let piece, room; !stopping.aborted && (piece = await reader.next(room));) room = yield piece;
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
  readonly #guarded: GuardedBody | undefined;
  #space: ArrayBuffer | undefined;

  /** @param short The body is not worth a buffer of its own. */
  constructor(exchange: Exchange, short = false) {
    const { body } = exchange.request;
    this.#exchange = exchange;
    this.#guarded = body ? GuardedBody.behind(body) : undefined;
    this.#reader = body ? (short ? undefined : directReader(body)) ?? body.getReader() : undefined;
  }

  /**
   * Undefined at the end. A piece is valid until the next is asked for.
   *
   * @param room See {@link Pieces}.
   */
  async next(room?: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
    try {
      const piece = await (this.#guarded?.read(room) ?? this.#read());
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
