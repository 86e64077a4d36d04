/**
 * Serves the requests whose body is a video or comes in chunks, around three faults of Deno 2.9's HTTP/1.1 server. All
 * come from its way of noticing that a client has left, which is to read the socket into a buffer of its own:
 *
 * 1. It does so before each read of a body, and if it finds the socket's end, it drops all that is in the buffer. A
 *    sender that hangs up after its last byte, as ffmpeg does, would lose frames.
 * 2. That read then gives one chunk at most. With a quick sender of short chunks, the buffer grows and gets slow.
 * 3. It does so without limit while a response streams. A recording that is sent faster than it is processed would pile
 *    up in memory.
 *
 * For the first two, the socket is hidden from it at times. For the third, the response is written to the socket
 * directly, while Deno still waits for one. Neither is possible under TLS or on a Unix socket: there, a recording's
 * answer waits for the body's end.
 */
import { type Connection, Connections } from "../../ffi/host/connection.ts";
import { concat } from "../../src/transfer/chunks.ts";
import { GuardedBody } from "./body/guarded_body.ts";
import { closeReader } from "./body/readers.ts";

type Serve = (request: Request, info: Deno.ServeHandlerInfo) => Response | Promise<Response>;

export const NDJSON_TYPE = "application/x-ndjson";

const RETRY_MILLISECONDS = 2;
/** Closing a socket that has unread bytes resets it, which could overtake the answer's end. */
const LINGER_MILLISECONDS = 200;
const DISMISSAL_MILLISECONDS = 2000;
const encoder = new TextEncoder();

export function withLongBodies(serve: Serve): Serve {
  let connections: Connections | undefined;

  async function serveLong(request: Request, info: Deno.ServeHandlerInfo): Promise<Response> {
    const { url, method, signal } = request, { remoteAddr } = info;
    const isPlain = remoteAddr.transport === "tcp" && url.startsWith("http:");
    using connection = isPlain ? (connections ??= new Connections()).find(remoteAddr) : undefined;
    const headers = new Headers(request.headers);
    if (!connection) headers.set("vpi-duplex", "half");
    const body = new GuardedBody(request, connection);
    const response = await serve(new Request(url, { method, headers, signal, body: body.stream }), info);
    // So that Deno drains a refused body, and its sender gets to read the answer.
    if (!body.stream.locked) closeReader(body.stream);
    if (body.ended) return response;
    if (response.headers.get("content-type") !== NDJSON_TYPE) {
      if (isVideo(request)) dismiss(response, request.headers.has("transfer-encoding") ? connection : undefined);
      return response;
    }
    if (!connection) return response;
    await sendDirectly(connection, response);
    if (!body.ended) await sleep(LINGER_MILLISECONDS);
    return new Response();
  }

  return (request, info) => {
    if (request.method !== "POST" && request.method !== "PUT") return serve(request, info);
    const isLong = request.headers.has("transfer-encoding") || isVideo(request);
    // HTTP/2 has no Host header, and neither fault.
    return isLong && request.headers.has("host") && request.body ? serveLong(request, info) : serve(request, info);
  };
}

function isVideo({ url }: Request): boolean {
  return /^[^?]*\/frames\/?(\?|$)/.test(url);
}

/** A camera's body has no end to wait for, and ffmpeg reads no answer: only a broken connection stops it. */
function dismiss(refusal: Response, connection: Connection | undefined): void {
  refusal.headers.set("connection", "close");
  connection?.hangUpAfter(DISMISSAL_MILLISECONDS);
}

async function sendDirectly(connection: Connection, { headers, body }: Response): Promise<void> {
  const reader = body!.getReader();
  let givenUp = false;
  reader.closed.catch(() => givenUp = true);
  async function send(...parts: (Uint8Array | string)[]): Promise<void> {
    let rest: Uint8Array = concat(parts.map((part) => typeof part === "string" ? encoder.encode(part) : part));
    while ((rest = rest.subarray(connection.send(rest))).length > 0 && !givenUp) await sleep(RETRY_MILLISECONDS);
  }
  try {
    const lines = [...headers, ["transfer-encoding", "chunked"], ["connection", "close"]];
    await send("HTTP/1.1 200 OK\r\n", ...lines.map(([name, value]) => `${name}: ${value}\r\n`), "\r\n");
    for (let piece; (piece = (await reader.read()).value);) {
      await send(`${piece.length.toString(16)}\r\n`, piece, "\r\n");
    }
    await send("0\r\n\r\n");
  } catch {
    // The client has left, or was cut off.
  } finally {
    closeReader(reader);
    connection.endSending();
  }
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
