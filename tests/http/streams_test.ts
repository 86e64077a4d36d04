/** Replies with no end in sight, on a server of their own. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import { once } from "node:events";
import { Exchange } from "../../routes/http/exchange.ts";
import { Metrics } from "../../routes/http/metrics.ts";
import type { OpenStream } from "../../routes/http/reply.ts";
import { sendStream } from "../../routes/http/send_stream.ts";
import { MiB } from "../../src/base/limits.ts";
import { eventually } from "../support/client.ts";
import { serve, type TestOptions } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

async function streaming(source: (exchange: Exchange) => OpenStream, options?: TestOptions) {
  const api = await serve(options);
  const events: unknown[] = [];
  const stop = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal: stop.signal, onListen() {} }, (request, info) => {
    const exchange = new Exchange(api.service, new Metrics(api.service), request, {});
    exchange.defer(() => events.push("released"));
    async function* stream() {
      try {
        yield* source(exchange);
      } finally {
        events.push("ended");
      }
    }
    return sendStream(
      exchange,
      { stream: stream() },
      { status: 200, headers: {} },
      info,
      (error) => events.push(error),
    );
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    service: api.service,
    async finished() {
      await eventually("the request is released", () => events.includes("released"));
      return events;
    },
    async [Symbol.asyncDispose]() {
      stop.abort();
      await server.finished;
      await api[Symbol.asyncDispose]();
    },
  };
}

async function* idleAfterOne({ interrupted }: Exchange) {
  yield "one";
  if (!interrupted.aborted) await once(interrupted, "abort");
  throw interrupted.reason;
}

Deno.test("an idle stream ends when its reader leaves, before the request is released", async () => {
  await using server = await streaming(idleAfterOne);
  const reader = await RawClient.open(server.url, "GET", "/");
  await reader.head();
  await reader.body(3);
  reader.connection.close();
  assertEquals(await server.finished(), ["ended", "released"]);
});

Deno.test("a stream that has nothing to say is no stall, and shutdown ends it cleanly", async () => {
  await using server = await streaming(idleAfterOne, { limits: { transferTimeout: 0.1 } });
  const text = (await fetch(server.url)).text();
  await new Promise((resolve) => server.service.transfers.watch(undefined, resolve, "reader"));
  await new Promise((resolve) => server.service.transfers.watch(undefined, resolve));
  server.service.beginStopping();
  assertEquals(await text, "one");
  assertEquals(await server.finished(), ["ended", "released"]);
});

Deno.test("a stream goes at its reader's pace, and one who stalls is cut off", async () => {
  let items = 0;
  await using server = await streaming(async function* () {
    for (; items < 1000; items++) yield await Promise.resolve(new Uint8Array(MiB));
  }, { limits: { transferTimeout: 0.1 } });
  using _reader = await RawClient.open(server.url, "GET", "/");
  assertEquals(await server.finished(), ["ended", "released"]);
  assert(items < 64, `${items} items were asked for`);
});

Deno.test("a failure breaks the stream, so that a part never passes for all", async () => {
  const failure = new Error("No more");
  await using server = await streaming(async function* () {
    yield "one";
    await Promise.reject(failure);
  });
  await assertRejects(async () => await (await fetch(server.url)).text());
  assertEquals(await server.finished(), ["ended", failure, "released"]);
});
