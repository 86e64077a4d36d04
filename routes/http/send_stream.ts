/** Sends a body with no end in sight, at the pace of its reader. */
import type { Watch } from "../../src/transfer/budget.ts";
import type { Exchange } from "./exchange.ts";
import type { HeaderMap, OpenStream } from "./reply.ts";
import { type Completion, enqueue } from "./send.ts";

const encoder = new TextEncoder();

/** @param onFailure Is told of an error in `source`. The reader only sees the connection break. */
export function sendStream(
  exchange: Exchange,
  source: OpenStream,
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
  const { interrupted } = exchange;
  const items = source[Symbol.asyncIterator]();
  // Only while an item waits for the reader: a source that has nothing to say is no stall.
  let watch: Watch | undefined;
  let finished = false;

  function finish() {
    if (finished) return;
    finished = true;
    watch?.[Symbol.dispose]();
    exchange.interrupt();
    // The source may still be using the request's memory.
    Promise.resolve(items.return?.()).catch(onFailure).finally(() => exchange.release());
  }

  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const end = () => {
        if (finished) return;
        controller.close();
        finish();
      };
      if (interrupted.aborted) end();
      else interrupted.addEventListener("abort", end);
    },
    async pull(controller) {
      watch?.[Symbol.dispose]();
      try {
        let sent = 0;
        while (sent === 0) {
          const { done, value } = await items.next();
          if (finished) return;
          if (done) {
            controller.close();
            return finish();
          }
          const bytes = typeof value === "string" ? encoder.encode(value) : value;
          for (const chunk of bytes instanceof Uint8Array ? [bytes] : bytes) sent += enqueue(controller, chunk);
        }
        exchange.metrics.sent(sent);
        watch = exchange.service.transfers.watch(undefined, () => {
          controller.error(new Error("The reader stalled"));
          finish();
        });
      } catch (error) {
        if (finished) return;
        onFailure(error);
        controller.error(error);
        finish();
      }
    },
    cancel: finish,
  }, { highWaterMark: 0 });
  completed.then(finish, finish);
  return new Response(body, init);
}
