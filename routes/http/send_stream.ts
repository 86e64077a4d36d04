/** Sends a body with no end in sight, at the pace of its reader. */
import type { Watch } from "../../src/transfer/budget.ts";
import type { Exchange } from "./exchange.ts";
import type { HeaderMap, OpenStream } from "./reply.ts";
import { type Completion, enqueue } from "./send.ts";

/** How long a stream has to end by itself once it is interrupted. */
const GRACE_MILLISECONDS = 1000;

const encoder = new TextEncoder();

/** @param onFailure Is told of an error in the stream. The reader only sees the connection break. */
export function sendStream(
  exchange: Exchange,
  { stream, finite }: { stream: OpenStream; finite?: boolean | undefined },
  init: { status: number; headers: HeaderMap },
  { completed }: Completion,
  onFailure: (error: unknown) => void,
): Response {
  if (exchange.request.method === "HEAD") {
    exchange.release();
    return new Response(null, init);
  }
  // nginx would otherwise hold items back until its buffer is full.
  init.headers["x-accel-buffering"] = "no";
  const interrupted = finite ? exchange.signal : exchange.interrupted;
  const items = stream[Symbol.asyncIterator]();
  // Only while an item waits for the reader: a source that has nothing to say is no stall.
  let watch: Watch | undefined;
  let lastCall: ReturnType<typeof setTimeout> | undefined;
  let finished = false;

  function finish() {
    if (finished) return;
    finished = true;
    clearTimeout(lastCall);
    watch?.[Symbol.dispose]();
    exchange.interrupt();
    // The source may still be using the request's memory.
    Promise.resolve(items.return?.()).catch(onFailure).finally(() => exchange.release());
  }

  /** Deno prints the reason to stderr, an error with its stack. */
  function fail(controller: ReadableStreamDefaultController, reason: string) {
    controller.error(`A response was cut off: ${reason}`);
    finish();
  }

  /** A source may also answer an interruption by throwing its reason. */
  async function next() {
    try {
      return await items.next();
    } catch (error) {
      if (interrupted.aborted && error === interrupted.reason) return { done: true, value: undefined } as const;
      throw error;
    }
  }

  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const giveUp = () => {
        if (!finished) lastCall = setTimeout(() => fail(controller, "it did not end in time"), GRACE_MILLISECONDS);
      };
      if (interrupted.aborted) giveUp();
      else interrupted.addEventListener("abort", giveUp);
    },
    async pull(controller) {
      watch?.[Symbol.dispose]();
      try {
        let sent = 0;
        while (sent === 0) {
          const { done, value } = await next();
          if (finished) return;
          if (done) {
            controller.close();
            return finish();
          }
          const bytes = typeof value === "string" ? encoder.encode(value) : value;
          for (const chunk of bytes instanceof Uint8Array ? [bytes] : bytes) sent += enqueue(controller, chunk);
        }
        exchange.metrics.sent(sent);
        watch = exchange.service.transfers.watch(
          undefined,
          () => fail(controller, "its reader stalled"),
          "reader",
        );
      } catch (error) {
        if (finished) return;
        onFailure(error);
        fail(controller, "the log has the cause");
      }
    },
    cancel: finish,
  }, { highWaterMark: 0 });
  completed.then(finish, finish);
  return new Response(body, init);
}
