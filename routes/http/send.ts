/** Turns a reply into a response, and gives its memory back once that has gone. */
import { Buffer } from "node:buffer";
import { byteLengthOf, type Chunks, concat } from "../../src/transfer/chunks.ts";
import { BLOCK_BYTES, WRITE_BYTES } from "../../src/transfer/pool.ts";
import { FREE_BYTES } from "../../src/transfer/transfer.ts";
import type { Exchange } from "./exchange.ts";
import type { HeaderMap, Reply } from "./reply.ts";

/** So much of a loan is copied at a time, and is still in the core's own cache when the kernel takes it. */
const LENT_BYTES = 2 * WRITE_BYTES;

export type Completion = Pick<Deno.ServeHandlerInfo, "completed">;

export function textOf({ json, body }: Reply): Reply["body"] {
  return json === undefined ? body : JSON.stringify(json);
}

/** A long text goes the way of any download: its memory is counted, and a reader who stalls is cut off. */
export async function countedText(exchange: Exchange, text: string): Promise<Chunks> {
  const bytes = new TextEncoder().encode(text);
  await exchange.transfer.reserve(bytes.length);
  return [bytes];
}

export function send(
  exchange: Exchange,
  { body, loan }: Pick<Reply, "body" | "loan">,
  init: { status: number; headers: HeaderMap },
  completion: Completion,
): Response {
  const isText = typeof body === "string";
  const length = isText ? Buffer.byteLength(body) : body && byteLengthOf(body);
  const isHead = exchange.request.method === "HEAD";
  if (length !== undefined && (isHead || !isText)) init.headers["content-length"] = String(length);

  if (body === undefined || length === undefined || isHead) {
    exchange.release();
    return new Response(null, init);
  }
  if (!isText && length > FREE_BYTES) return new Response(stream(exchange, body, loan, completion), init);
  loan?.fill();
  const whole = isText ? body : concat(body);
  exchange.release();
  exchange.metrics.sent(length);
  return new Response(whole, init);
}

/** The server reads a chunk long after it is enqueued, so the memory is held until the whole response is done. */
function stream(exchange: Exchange, chunks: Chunks, loan: Reply["loan"], { completed }: Completion) {
  const remaining = pieces(chunks, loan);
  const watch = exchange.service.transfers.watch(exchange.holder, () => finish(true), "reader");
  const finish = (stillRead: boolean) => {
    watch[Symbol.dispose]();
    remaining.return();
    exchange.release(stillRead);
  };
  completed.then(() => finish(false), () => finish(true));

  return new ReadableStream<Uint8Array>({
    pull(controller) {
      const { value } = remaining.next();
      watch.progress();
      if (!value) return controller.close();
      exchange.metrics.sent(enqueue(controller, value));
    },
  }, { highWaterMark: 0 });
}

/** Gives the number of bytes. */
export function enqueue(controller: ReadableStreamDefaultController<Uint8Array>, bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at += WRITE_BYTES) controller.enqueue(bytes.subarray(at, at + WRITE_BYTES));
  return bytes.length;
}

/** A long chunk goes in copies: a view of it, stuck in a stalled connection, would keep all of it alive. */
function* pieces(chunks: Chunks, loan: Reply["loan"]): Generator<Uint8Array, void, void> {
  let bytes = 0;
  for (const chunk of chunks) {
    const isLong = chunk.buffer.byteLength > BLOCK_BYTES;
    const step = loan && loan.filled < bytes + chunk.length ? LENT_BYTES : BLOCK_BYTES;
    for (let at = 0; at < chunk.length; at += step) {
      const piece = chunk.subarray(at, at + step);
      loan?.fill(bytes += piece.length);
      yield isLong ? new Uint8Array(piece) : piece;
    }
  }
}
