/** Uploads and downloads that go wrong. The frame is far larger than what the kernel buffers for a socket. */
import { assert, assertEquals } from "@std/assert";
import { MiB } from "../../src/base/limits.ts";
import { TransferBudget } from "../../src/transfer/budget.ts";
import { assertProblem, assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestOptions, type TestServer } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

const BYTES = 24 * MiB;
const [OLD, NEW] = [noise(BYTES, 1), noise(BYTES, 2)];
const IMAGE = `${GLOBAL}/images/frame`;
const DATA = `${IMAGE}/data`;

async function withFrame(options?: TestOptions) {
  const api = await serve(options);
  await api.ok("PUT", `${IMAGE}?width=4096&height=2048&format=RGB8`, OLD);
  return api;
}

const inFlight = (api: TestServer) => api.service.transfers.describe().bytes;
const settled = (api: TestServer) => eventually("no bytes are in flight", () => inFlight(api) === 0);

async function startUpload(api: TestServer, sent: number) {
  const before = inFlight(api);
  const upload = await RawClient.open(api.url, "PUT", DATA, { "content-length": BYTES });
  await upload.write(NEW.subarray(0, sent));
  await eventually("the service has the first part", () => inFlight(api) >= before + sent - MiB);
  return upload;
}

async function startDownload(api: TestServer) {
  const download = await RawClient.open(api.url, "GET", DATA);
  assertEquals((await download.head()).status, 200);
  return download;
}

Deno.test("a cut-off upload leaves the old content, with a length or in chunks", async () => {
  await using api = await withFrame();
  (await startUpload(api, BYTES - 1)).connection.close();
  await settled(api);
  const chunked = await RawClient.open(api.url, "PUT", DATA, { "transfer-encoding": "chunked" });
  await chunked.write(`${BYTES.toString(16)}\r\n`);
  await chunked.write(NEW.subarray(1));
  await eventually("the service has nearly all", () => inFlight(api) >= BYTES - MiB);
  chunked.connection.close();
  await settled(api);
  assertSameBytes(await api.read(DATA), OLD);
});

Deno.test("a small cut-off upload does not pass for a shorter array", async () => {
  await using api = await serve({ accessLog: true });
  const array = await api.array("U8", 100);
  for (
    const headers of [{ "content-length": 50 }, { "transfer-encoding": "chunked" }] as Record<string, string | number>[]
  ) {
    const upload = await RawClient.open(api.url, "PUT", `${array}/data`, headers);
    await upload.write("5\r\nhello\r\n");
    upload.connection.close();
  }
  await eventually("both are refused", () => api.logs.filter(({ status }) => status === 400).length === 2);
  assertEquals((await api.get(array)).size, 0);
});

Deno.test("a short or long upload gets both lengths, and leaves the old content", async () => {
  await using api = await withFrame();
  for (const length of [0, 1, BYTES - 1, BYTES + 1]) {
    const body = noise(length, 3);
    for (const sent of [body, new Blob([body]).stream()]) {
      await assertProblem(api.send("PUT", DATA, sent), 422, "wrong_length", `has ${length} bytes`, `takes ${BYTES}`);
    }
  }
  assertSameBytes(await api.read(DATA), OLD);
  await settled(api);
});

Deno.test("an upload in progress holds up nobody, and shows nothing until it is whole", async () => {
  await using api = await withFrame();
  using upload = await startUpload(api, BYTES / 2);
  assertSameBytes(await api.read(DATA), OLD);
  await upload.write(NEW.subarray(BYTES / 2));
  assertEquals((await upload.head()).status, 204);
  assertSameBytes(await api.read(DATA), NEW);
});

Deno.test("an upload is checked again when it has arrived", async () => {
  await using api = await withFrame();
  async function finishAfter(change: () => Promise<unknown>) {
    using upload = await startUpload(api, 2 * MiB);
    await change();
    await upload.write(NEW.subarray(2 * MiB));
    return await upload.answer();
  }
  await assertProblem(finishAfter(() => api.post(`${IMAGE}/locks`, { mode: "READ" })), 423, "locked");
  await api.ok("DELETE", `${IMAGE}?force=true`);
  await api.image("RGB8", 4096, 2048, { id: "frame" });
  await assertProblem(finishAfter(() => api.ok("DELETE", IMAGE)), 404, "not_found");
  await api.image("RGB8", 4096, 2048, { id: "frame" });
  await assertProblem(
    finishAfter(() => api.ok("PUT", `${IMAGE}?width=1&height=1&format=U8`, noise(1))),
    409,
    "wrong_state",
  );
});

Deno.test("a slow download that writes and a delete overtake gives one whole frame", async () => {
  await using api = await withFrame();
  using first = await startDownload(api);
  using sharing = await startDownload(api);
  const start = await first.body(MiB);
  await api.ok("PUT", DATA, NEW);
  using second = await startDownload(api);
  // The first download's end must not hand their common buffers to the write that follows.
  assertSameBytes(start, OLD.subarray(0, MiB));
  assertSameBytes(await first.body(BYTES - MiB), OLD.subarray(MiB));
  await api.ok("PUT", DATA, new Uint8Array(BYTES));
  await api.ok("DELETE", IMAGE);
  assertSameBytes(await sharing.body(BYTES), OLD);
  assertSameBytes(await second.body(BYTES), NEW);
  await settled(api);
});

Deno.test("the very end of a slow download is not overwritten by the next transfer", async () => {
  await using api = await withFrame();
  using download = await startDownload(api);
  const other = await api.image("RGB8", 4096, 2048);
  for (let at = 0; at < BYTES; at += MiB) {
    assertSameBytes(await download.body(MiB), OLD.subarray(at, at + MiB), `From ${at}, the download`);
    if (at >= BYTES / 2) await api.ok("PUT", `${other}/data`, NEW);
  }
});

Deno.test("the same holds over HTTP/2, where the client's window decides", async () => {
  await using api = await withFrame();
  const { connect } = await import("node:http2");
  const session = connect(api.url);
  try {
    const other = await api.image("RGB8", 4096, 2048);
    let at = 0, nextWrite = BYTES - 3 * MiB;
    for await (const piece of session.request({ ":path": DATA }).end()) {
      assertSameBytes(piece, OLD.subarray(at, at += piece.length));
      if (at < nextWrite) continue;
      nextWrite += MiB / 4;
      await api.ok("PUT", `${other}/data`, NEW);
    }
    assertEquals(at, BYTES);
  } finally {
    await new Promise((resolve) => session.close(() => resolve(undefined)));
  }
});

Deno.test("readers never see half of a write", async () => {
  await using api = await serve();
  const data = `${await api.image("U8", 2000, 1000)}/data`;
  const frames = [0, 1, 2, 3].map((value) => new Uint8Array(2_000_000).fill(value));
  const repeat = async (action: () => Promise<unknown>) => {
    for (let round = 0; round < 25; round++) await action();
  };
  const read = async () => {
    const frame = await api.read(data);
    assertSameBytes(frame, frames[frame[0]!]!);
  };
  await Promise.all(frames.flatMap((frame) => [repeat(() => api.ok("PUT", data, frame)), repeat(read)]));
});

Deno.test("downloads of a wrapper share no copy, as another process may have written it meanwhile", async () => {
  await using api = await serve();
  const { path } = await api.post(`${GLOBAL}/regions`, { id: "r", bytes: BYTES });
  await api.image("RGB8", 4096, 2048, { id: "frame", memory: { region: "r" } });
  using _slow = await startDownload(api);
  using file = await Deno.open(path, { write: true });
  await file.write(NEW.subarray(0, 99));
  assertSameBytes((await api.read(DATA)).subarray(0, 99), NEW.subarray(0, 99));
});

Deno.test("a download whose client has left while it waited, for memory or for an operation, is not made", async () => {
  await using api = await withFrame({ accessLog: true, limits: { maxInFlight: BYTES } });
  async function leaveBefore(release: () => void) {
    const before = api.logs.length;
    const client = await RawClient.open(api.url, "GET", `${DATA}?as=npy&rect=0,0,999,999`);
    await api.get("/healthz");
    client.connection.close();
    for (let trip = 0; trip < 2; trip++) await api.get("/healthz");
    release();
    await eventually("it has ended", () => api.logs.slice(before).some(({ path }) => path === DATA));
    assertEquals(api.logs.findLast(({ path }) => path === DATA)!.code, "client_gone");
  }
  const other = api.service.transfers.open();
  await other.reserve(BYTES);
  await leaveBefore(() => other.release());
  const { global } = api.service.contexts, end = Promise.withResolvers<void>();
  const running = global.occupy([global.images.get("frame")], () => end.promise, new DisposableStack());
  await leaveBefore(end.resolve);
  await running;
});

Deno.test("a stall of the service cuts off no transfer", async () => {
  await using api = await withFrame({ limits: { transferTimeout: 1 } });
  using download = await startDownload(api);
  using upload = await startUpload(api, 2 * MiB);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2300);
  await new Promise((resolve) => setTimeout(resolve));
  const [frame] = await Promise.all([download.body(BYTES), upload.write(NEW.subarray(2 * MiB))]);
  assertSameBytes(frame, OLD);
  assertEquals((await upload.head()).status, 204);
});

Deno.test("a reader has twice a sender's time, since the kernel's buffer hides its progress", async () => {
  const budget = new TransferBudget({ maxInFlight: MiB, maxPixels: 1, transferTimeout: 0.25 }, () => {});
  const stalls = (["sender", "reader"] as const).map((client) =>
    new Promise((resolve) => budget.watch(undefined, resolve, client))
  );
  assertEquals(await Promise.all(stalls), [0.25, 0.5]);
  budget.close();
});

Deno.test("a dropped download gives its buffers back", async () => {
  await using api = await withFrame();
  const download = await startDownload(api);
  assert(inFlight(api) > 0);
  download.connection.close();
  await settled(api);
});

Deno.test("stalled uploads time out with 408, large and small", async () => {
  await using api = await withFrame({ limits: { transferTimeout: 1 } });
  using large = await startUpload(api, 3 * MiB);
  using small = await RawClient.open(api.url, "POST", "/v1/contexts", { "content-length": 10 });
  for (const upload of [large, small]) await assertProblem(upload.answer(), 408, "upload_timeout");
  await settled(api);
  assertSameBytes(await api.read(DATA), OLD);
});

Deno.test("a stalled download times out, and what it did get is not torn", async () => {
  await using api = await withFrame({ limits: { transferTimeout: 1 } });
  using download = await startDownload(api);
  await settled(api);
  await api.ok("PUT", DATA, NEW);
  const part = await download.body(BYTES);
  assert(part.length < BYTES);
  assertSameBytes(part, OLD.subarray(0, part.length));
});

Deno.test("stalled transfers that hold all the room are cut off for a client that needs it", async () => {
  await using api = await withFrame({ limits: { maxInFlight: 2 * BYTES, transferTimeout: 3600 } });
  using _download = await startDownload(api);
  using _upload = await startUpload(api, BYTES - MiB);
  await api.get(IMAGE);
  await eventually("a write gets through", async () => (await api.send("PUT", DATA, NEW)).status === 204);
  assertSameBytes(await api.read(DATA), NEW);
});

Deno.test("past the bytes in flight, uploads wait or get 503, and some always finish", async () => {
  await using api = await withFrame({ limits: { maxInFlight: BYTES + 4 * MiB } });
  const answers = await Promise.all([1, 2, 3, 4].map(() => api.send("PUT", DATA, NEW)));
  const refused = answers.filter(({ status }) => status !== 204);
  assert(refused.length < answers.length);
  for (const answer of refused) {
    await assertProblem(answer, 503, "busy", "--max-in-flight");
    assertEquals(answer.headers.get("retry-after"), "1");
  }
  await settled(api);
});

Deno.test("an idle pool shrinks to nothing", async () => {
  await using api = await withFrame();
  assert((await api.get("/v1/system")).transfers.pooledBytes >= BYTES);
  await eventually("the pool is empty", () => api.service.transfers.pool.bytes === 0);
});

Deno.test("blocks that make way for a larger buffer are handed back to the system", () => {
  let trims = 0;
  const budget = new TransferBudget({ maxInFlight: 32 * MiB, maxPixels: 1, transferTimeout: 1 }, () => trims++);
  for (const step of ["blocks", "blocks", "whole"]) {
    assertEquals(trims, 0);
    const transfer = budget.open();
    if (step === "blocks") transfer.allocate(30 * MiB);
    else transfer.allocateWhole(30 * MiB);
    transfer.release();
  }
  assertEquals(trims, 1);
  budget.close();
});
