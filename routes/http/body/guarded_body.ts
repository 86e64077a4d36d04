import type { Connection } from "../../../ffi/host/connection.ts";
import { closeReader, directReader } from "./arrivals.ts";

const [CHUNKED_READ_BYTES, PLAIN_READ_BYTES] = [64 * 1024, 256 * 1024];
/** More than senders put around a chunk: its length and two line breaks. */
const FRAMING_BYTES = 16;
/** With less than this in Deno's buffer, the next chunk may not have begun in it. */
const WORTH_DRAINING = 4096;

/** A request's body, read so that Deno's own buffer neither grows nor is dropped: see ../long_body.ts. */
export class GuardedBody {
  ended: boolean;
  /** Each piece is valid until the next is asked for. */
  readonly stream: ReadableStream<Uint8Array>;
  readonly #connection: Connection | undefined;
  /** At least so many bytes are in Deno's buffer. Between counts it only falls, and may be negative. */
  #buffered = 0;
  #bytesRead: number | undefined;
  /** The most by which the buffer can have grown since the last count. */
  #growth = 0;

  constructor({ body, headers }: Request, connection: Connection | undefined) {
    const reader = directReader(body!);
    this.ended = !reader;
    this.#connection = connection;
    this.#count();
    let space = new ArrayBuffer(headers.has("transfer-encoding") ? CHUNKED_READ_BYTES : PLAIN_READ_BYTES);
    this.stream = !reader ? body! : new ReadableStream({
      pull: async (controller) => {
        if (this.#growth > 4 * space.byteLength) this.#count();
        const drains = this.#buffered > WORTH_DRAINING;
        if (connection) connection.hidden = drains || connection.atEnd;
        const { done, value } = await reader.read(new Uint8Array(space));
        this.ended = done;
        if (done) return controller.close();
        space = value.buffer;
        this.#buffered -= value.length + FRAMING_BYTES;
        if (!drains) this.#growth += space.byteLength - value.length;
        controller.enqueue(value);
      },
      cancel: () => closeReader(reader),
    }, { highWaterMark: 0 });
  }

  #count(): void {
    const bytesRead = this.#connection?.bytesRead;
    if (bytesRead === undefined) return;
    this.#buffered = Math.max(0, this.#buffered + bytesRead - (this.#bytesRead ?? bytesRead));
    this.#bytesRead = bytesRead;
    this.#growth = 0;
  }
}
