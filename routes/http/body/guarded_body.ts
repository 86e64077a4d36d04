import type { Connection } from "../../../ffi/host/connection.ts";
import { closeReader, directReader } from "./readers.ts";

/** Each read has its cost, but one that asks for more than a chunk leaves the rest in Deno's buffer. */
const READ_BYTES = { least: 64 * 1024, most: 256 * 1024 };
/** More than senders put around a chunk: its length and two line breaks. */
const FRAMING_BYTES = 16;
/** With less than this in Deno's buffer, the next chunk may not have begun in it. */
const WORTH_DRAINING = 4096;

const GUARDS = new WeakMap<ReadableStream, GuardedBody>();

/** A request's body, read so that Deno's own buffer neither grows nor is dropped: see ../long_body.ts. */
export class GuardedBody {
  ended: boolean;
  /** Each piece is valid until the next is asked for. */
  readonly stream: ReadableStream<Uint8Array>;
  readonly #reader: ReadableStreamBYOBReader | undefined;
  readonly #connection: Connection | undefined;
  #size = READ_BYTES.least;
  #wasShort = false;
  #space = new ArrayBuffer(0);
  /** At least so many bytes are in Deno's buffer. Between counts it only falls, and may be negative. */
  #buffered = 0;
  #bytesRead: number | undefined;
  /** The most by which the buffer can have grown since the last count. */
  #growth = 0;

  constructor({ body }: Request, connection: Connection | undefined) {
    const reader = this.#reader = directReader(body!);
    this.ended = !reader;
    this.#connection = connection;
    this.#count();
    this.stream = !reader ? body! : new ReadableStream({
      pull: async (controller) => {
        const piece = await this.read();
        if (piece) controller.enqueue(piece);
        else controller.close();
      },
      cancel: () => closeReader(reader),
    }, { highWaterMark: 0 });
    if (reader) GUARDS.set(this.stream, this);
  }

  /** Whoever has locked the stream may call its {@link read} instead, which is quicker. */
  static behind(stream: ReadableStream): GuardedBody | undefined {
    return GUARDS.get(stream);
  }

  /** Undefined at the end. If `room` is worth a read, its buffer is detached, and comes back as that of the piece. */
  async read(room?: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
    const size = this.#size, connection = this.#connection;
    if (this.#growth > 4 * size) this.#count();
    const drains = this.#buffered > WORTH_DRAINING;
    if (connection) connection.hidden = drains || connection.atEnd;
    const usesRoom = room !== undefined && room.length >= size;
    if (!usesRoom && this.#space.byteLength < size) this.#space = new ArrayBuffer(size);
    const { done, value } = await this.#reader!.read((usesRoom ? room : new Uint8Array(this.#space)).subarray(0, size));
    this.ended = done;
    if (done) return undefined;
    if (!usesRoom) this.#space = value.buffer;
    this.#buffered -= value.length + FRAMING_BYTES;
    if (!drains) this.#growth += size - value.length;
    this.#resize(value.length + FRAMING_BYTES < size);
    return value;
  }

  /** The end of a long chunk is one short read among full ones. */
  #resize(isShort: boolean): void {
    if (!isShort) this.#size = Math.min(2 * this.#size, READ_BYTES.most);
    else if (this.#wasShort) this.#size = Math.max(this.#size >> 1, READ_BYTES.least);
    this.#wasShort = isShort;
  }

  #count(): void {
    const bytesRead = this.#connection?.bytesRead;
    if (bytesRead === undefined) return;
    this.#buffered = Math.max(0, this.#buffered + bytesRead - (this.#bytesRead ?? bytesRead));
    this.#bytesRead = bytesRead;
    this.#growth = 0;
  }
}
