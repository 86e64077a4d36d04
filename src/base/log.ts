export type Level = "info" | "warn" | "error";

/** Records one event. Tokens and lock ids are secrets, and never go into `fields`. */
export type Log = (level: Level, event: string, fields?: Record<string, unknown>) => void;

/** How much text may wait for a reader who does not keep up, in characters. */
const BACKLOG = 2 ** 20;
const RETRY_MILLISECONDS = 50;

/** One JSON object a line. It never waits for its reader: what cannot be kept is dropped, and a line says how much. */
export class JsonLog {
  readonly #write: (bytes: Uint8Array) => Promise<number>;
  #waiting = "";
  #dropped = 0;
  #writing: Promise<void> | undefined;

  constructor(write = (bytes: Uint8Array) => Deno.stdout.write(bytes)) {
    this.#write = write;
  }

  readonly log: Log = (level, event, fields) => {
    // Errors get room of their own, so that a flood of other lines does not cost the one that matters.
    if (this.#waiting.length > (level === "error" ? 2 * BACKLOG : BACKLOG)) return void this.#dropped++;
    this.#waiting += line(level, event, fields);
    this.#writing ??= this.#writeAll();
  };

  /** Resolves when all is written, which is never if nobody reads. */
  async flushed(): Promise<void> {
    await this.#writing;
  }

  async #writeAll(): Promise<void> {
    while (this.#waiting) {
      if (this.#dropped > 0) this.#waiting += line("warn", "log_dropped", { lines: this.#dropped });
      let bytes: Uint8Array = new TextEncoder().encode(this.#waiting);
      [this.#waiting, this.#dropped] = ["", 0];
      while (bytes.length > 0) bytes = bytes.subarray(await this.#writeSome(bytes));
    }
    this.#writing = undefined;
  }

  /** Gives how many bytes are dealt with. Where the reader has gone or the disk is full, that is all of them. */
  async #writeSome(bytes: Uint8Array): Promise<number> {
    try {
      return await this.#write(bytes);
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock)) return bytes.length;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      return 0;
    }
  }
}

function line(level: Level, event: string, fields?: Record<string, unknown>): string {
  return `${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`;
}
