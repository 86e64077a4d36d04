import { ServiceError } from "../../base/errors.ts";
import type { TransferBudget, Watch } from "../../transfer/budget.ts";
import type { Transfer } from "../../transfer/transfer.ts";

/** A camera may pause between frames. One that is silent for this long has lost its power or its network. */
const LONGEST_PAUSE_SECONDS = 3600;
/** Bytes that have come already are read far sooner. */
const REAL_WAIT_MILLISECONDS = 5;
const FIRST_WINDOW_BYTES = 16 * 1024;

/**
 * Each piece is valid until the next is asked for. The source may read one straight into the room that it is offered.
 * That detaches the room's buffer, whose memory comes back as the buffer of the piece.
 */
export type Pieces = AsyncGenerator<Uint8Array, void, Uint8Array<ArrayBuffer> | undefined>;

/** A long body as a run of bytes that can be looked at before they are taken, however it was cut into pieces. */
export class Input implements Disposable {
  /** How many bytes have been taken. */
  position = 0;
  /** Within a frame, a sender who stops has stalled. */
  inFrame = false;
  /** When {@link has} last came back from a real wait for the sender, during which others had their turn. */
  resumedAt = 0;
  readonly #pieces: Pieces;
  readonly #budget: TransferBudget;
  readonly #signal: AbortSignal;
  readonly #memory: Transfer;
  #window: Uint8Array = new Uint8Array();
  #ahead: Uint8Array = new Uint8Array();
  #ended = false;
  /** Ends the wait for a piece. */
  #fail: (error: unknown) => void = () => {};

  /** @param signal Must not outlive this. */
  constructor(pieces: Pieces, budget: TransferBudget, signal: AbortSignal) {
    this.#pieces = pieces;
    this.#budget = budget;
    this.#signal = signal;
    this.#memory = budget.open();
    signal.addEventListener("abort", () => this.#fail(signal.reason));
  }

  /** What has arrived and is not taken yet. It is valid until the next wait. */
  get ahead(): Uint8Array {
    return this.#ahead;
  }

  /** Waits until so many bytes are ahead. False if the body ends first. */
  async has(length: number): Promise<boolean> {
    while (this.#ahead.length < length && !this.#ended) {
      const kept = this.#ahead.length;
      await this.#keep(kept);
      const patience = this.#watch(), asked = performance.now();
      const piece = await this.#next().finally(() => patience[Symbol.dispose]());
      const answered = performance.now();
      if (answered - asked > REAL_WAIT_MILLISECONDS) this.resumedAt = answered;
      if (kept === 0) this.#ahead = piece;
      else (await this.#keep(kept + piece.length)).set(piece, kept);
    }
    return this.#ahead.length >= length;
  }

  /** Waits no longer than it takes to tell. */
  async startsWith(prefix: ArrayLike<number>): Promise<boolean> {
    for (let at = 0; at < prefix.length; at++) {
      if (!await this.has(at + 1) || this.#ahead[at] !== prefix[at]) return false;
    }
    return true;
  }

  /** The line of printable ASCII that starts `from` bytes ahead, with its newline. Undefined if there is none. */
  async line(longest: number, from = 0): Promise<string | undefined> {
    for (let at = from; at < from + longest; at++) {
      if (at >= this.#ahead.length && !await this.has(at + 1)) return undefined;
      const byte = this.#ahead[at]!;
      if (byte === 0x0a) return String.fromCharCode(...this.#ahead.subarray(from, at + 1));
      if (byte > 0x7e || (byte < 0x20 && byte !== 0x0d && byte !== 0x09)) return undefined;
    }
  }

  /** Whether the body has ended, so that all that is left of it lies ahead. */
  get ended(): boolean {
    return this.#ended;
  }

  skip(length: number): void {
    this.#ahead = this.#ahead.subarray(length);
    this.position += length;
  }

  /**
   * Takes so many bytes into a buffer of `memory`. Undefined if the body ends first.
   *
   * @param onStart Is shown those that have come, before each wait for more.
   */
  async take(length: number, memory: Transfer, onStart?: (bytes: Uint8Array) => void): Promise<Uint8Array | undefined> {
    let { buffer } = await memory.buffer(length);
    using patience = this.#watch();
    for (let at = 0; at < length;) {
      if (this.#ahead.length === 0 && !this.#ended) {
        if (at > 0) onStart?.(new Uint8Array(buffer, 0, at));
        this.#ahead = await this.#next(new Uint8Array(buffer, at, length - at));
        patience.progress();
      }
      if (this.#ahead.length === 0 && this.#ended) return undefined;
      const run = this.#ahead.subarray(0, length - at);
      if (buffer.detached) memory.adopt(buffer, buffer = run.buffer as ArrayBuffer);
      else new Uint8Array(buffer).set(run, at);
      this.skip(run.length);
      at += run.length;
    }
    // Even an empty view of the frame would break when its buffer is next detached.
    if (this.#ahead.length === 0) this.#ahead = new Uint8Array();
    return new Uint8Array(buffer, 0, length);
  }

  [Symbol.dispose](): void {
    this.#memory.release();
    this.#pieces.return().catch(() => {});
  }

  /** Moves what is ahead into the window, where it outlasts its piece, and lengthens it to `length`. */
  async #keep(length: number): Promise<Uint8Array> {
    const ahead = this.#ahead, old = this.#window;
    if (length > old.length) this.#window = await this.#memory.buffer(Math.max(2 * length, FIRST_WINDOW_BYTES));
    const window = this.#window;
    if (ahead.buffer !== window.buffer || ahead.byteOffset !== window.byteOffset) window.set(ahead);
    if (window !== old && old.length > 0) this.#memory.giveBack(old);
    return this.#ahead = window.subarray(0, length);
  }

  async #next(room?: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
    this.#signal.throwIfAborted();
    const { done, value } = await new Promise<IteratorResult<Uint8Array>>((resolve, reject) => {
      this.#fail = reject;
      this.#pieces.next(room).then(resolve, reject);
    });
    this.#ended = done === true;
    return done ? new Uint8Array() : value;
  }

  #watch(): Watch {
    const giveUp = (where: string) => (seconds: number) =>
      this.#fail(
        new ServiceError("upload_timeout", `The video stopped ${where} for ${seconds} seconds. Send it again`),
      );
    return this.inFrame
      ? this.#budget.watch(this.#memory, giveUp("within a frame"))
      : this.#budget.watchFor(LONGEST_PAUSE_SECONDS, undefined, giveUp("between frames"));
  }
}

export function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
