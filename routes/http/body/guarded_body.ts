import type { Connection } from "../../../ffi/host/connection.ts";
import { closeReader, directReader } from "./arrivals.ts";

/** Each read has its cost, but one that asks for more than a chunk leaves the rest in Deno's buffer. */
const READ_BYTES = { least: 64 * 1024, most: 256 * 1024 };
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

  constructor({ body }: Request, connection: Connection | undefined) {
    const reader = directReader(body!);
    this.ended = !reader;
    this.#connection = connection;
    this.#count();
    let size = READ_BYTES.least, space = new ArrayBuffer(size);
    this.stream = !reader ? body! : new ReadableStream({
      pull: async (controller) => {
        if (this.#growth > 4 * size) this.#count();
        const drains = this.#buffered > WORTH_DRAINING;
        if (connection) connection.hidden = drains || connection.atEnd;
        if (space.byteLength < size) space = new ArrayBuffer(size);
        const { done, value } = await reader.read(new Uint8Array(space, 0, size));
        this.ended = done;
        if (done) return controller.close();
        space = value.buffer;
        this.#buffered -= value.length + FRAMING_BYTES;
        if (!drains) this.#growth += size - value.length;
        size = value.length === size ? Math.min(2 * size, READ_BYTES.most) : Math.max(size / 2, READ_BYTES.least);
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
