/** The way of every request: guard, validation, handler, and the headers, metrics and log line that all get. */
import { Hono } from "hono";
import type { ServiceError } from "../src/base/errors.ts";
import { toServiceError } from "../src/base/to_service_error.ts";
import type { Service } from "../src/service.ts";
import type { Access } from "../src/settings/access.ts";
import { FREE_BYTES } from "../src/transfer/transfer.ts";
import { readControlJson } from "./http/body/json.ts";
import { refuseUnheeded } from "./http/conditions.ts";
import { Exchange } from "./http/exchange.ts";
import { badTicket, Guard, PREFLIGHT, ticketOf } from "./http/guard.ts";
import { Metrics } from "./http/metrics.ts";
import { problemReply } from "./http/problems.ts";
import type { HeaderMap, Reply } from "./http/reply.ts";
import { logRequest } from "./http/request_log.ts";
import { type Resource, resources, UNKNOWN_RESOURCE } from "./router.ts";
import { type Completion, countedText, send, textOf } from "./http/send.ts";
import { sendStream } from "./http/send_stream.ts";
import { validate, validateQuery } from "./http/validate.ts";

export interface AppOptions {
  readonly service: Service;
  readonly access: Access;
  readonly accessLog?: boolean | undefined;
}

const COUNTED_METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export class App {
  readonly #hono = new Hono<{ Bindings: Completion }>({ strict: false });
  readonly #service: Service;
  readonly #guard: Guard;
  readonly #metrics: Metrics;
  readonly #accessLog: boolean;
  readonly #idPrefix = crypto.getRandomValues(new Uint8Array(4)).toHex();
  #count = 0;
  #running = 0;
  #drained: PromiseWithResolvers<void> | undefined;

  constructor({ service, access, accessLog = false }: AppOptions) {
    this.#service = service;
    this.#guard = new Guard(access);
    this.#metrics = new Metrics(service);
    this.#accessLog = accessLog;
    for (const resource of resources()) {
      const path = resource.path.replace(/\{(\w+)\}/g, ":$1");
      this.#hono.all(path, (c) => this.#answer(resource, c.req.raw, c.req.param(), c.env));
    }
    this.#hono.notFound((c) => this.#answer(UNKNOWN_RESOURCE, c.req.raw, {}, c.env));
  }

  fetch(request: Request, completion: Completion): Response | Promise<Response> {
    return this.#hono.fetch(request, completion);
  }

  /** Refuses new requests from now on, ends the streams, and resolves when the running ones have been answered in full. */
  drain(): Promise<void> {
    this.#drained ??= Promise.withResolvers();
    this.#service.beginStopping();
    if (this.#running === 0) this.#drained.resolve();
    return this.#drained.promise;
  }

  readonly #finished = () => {
    if (--this.#running === 0) this.#drained?.resolve();
  };

  async #answer(resource: Resource, request: Request, parameters: HeaderMap, completion: Completion) {
    const start = performance.now();
    const exchange = new Exchange(this.#service, this.#metrics, request, parameters);
    const requestId = this.#requestId(exchange);
    this.#running++;
    exchange.defer(this.#finished);
    // Without no-transform, Deno compresses any text whose client allows it.
    const headers: HeaderMap = { "cache-control": "no-store, no-transform", "x-request-id": requestId };
    let reply: Reply, body: Reply["body"], failure: ServiceError | undefined;
    try {
      reply = await this.#handle(resource, exchange, headers);
      body = textOf(reply);
      // After any other method it is too late for a refusal.
      if (typeof body === "string" && body.length > FREE_BYTES && request.method === "GET") {
        body = await countedText(exchange, body);
      }
    } catch (error) {
      failure = toServiceError(error);
      resource.refused?.(exchange, failure);
      reply = problemReply(failure, requestId);
      body = textOf(reply);
    }
    if (reply.stream) exchange.defer(() => exchange.leaveContext());
    else exchange.leaveContext();

    const { status } = reply;
    const milliseconds = performance.now() - start;
    if (reply.json !== undefined) headers["content-type"] = "application/json";
    Object.assign(headers, reply.headers);
    const timing = `total;dur=${milliseconds.toFixed(3)}`;
    headers["server-timing"] = headers["server-timing"] ? `${headers["server-timing"]}, ${timing}` : timing;

    const method = COUNTED_METHODS.includes(request.method) ? request.method : "other";
    this.#metrics.answered(method, resource.path, status, milliseconds);
    if (this.#accessLog || status >= 500) {
      logRequest(this.#service.log, request, { requestId, status, milliseconds, failure });
    }
    const { stream, finite, loan } = reply;
    if (!stream) return send(exchange, { body, loan }, { status, headers }, completion);
    return sendStream(exchange, { stream, finite }, { status, headers }, completion, (error) => {
      const failure = toServiceError(error);
      const outcome = { requestId, status: problemReply(failure, requestId).status, failure };
      logRequest(this.#service.log, request, { ...outcome, milliseconds: performance.now() - start });
    });
  }

  #handle(resource: Resource, exchange: Exchange, headers: HeaderMap): Reply | Promise<Reply> {
    const { request } = exchange;
    const ticket = resource.admits && ticketOf(request);
    const guard = this.#guard;
    Object.assign(headers, ticket === undefined ? guard.checkSource(request) : guard.checkTicketSource(request));
    exchange.stopping.throwIfAborted();
    // A browser asks this without the token.
    if (request.method === "OPTIONS" && headers["access-control-allow-origin"]) {
      return { status: 204, headers: PREFLIGHT };
    }
    if (ticket !== undefined && !resource.admits?.(exchange, ticket)) throw badTicket();
    if (ticket === undefined && !resource.open) guard.checkToken(request);

    const endpoint = resource.endpointFor(request, headers);
    if (!endpoint) return { status: 204 };
    exchange.touchContext();
    refuseUnheeded(exchange, endpoint);
    const query = endpoint.query && validateQuery(endpoint.query, request.url);
    const schema = endpoint.body;
    if (!schema) return endpoint.handle(exchange, { query, body: undefined });
    return readControlJson(exchange).then((json) => endpoint.handle(exchange, { query, body: validate(schema, json) }));
  }

  /** A proxy's id is kept, so that both logs can be joined. */
  #requestId(exchange: Exchange): string {
    const given = exchange.header("x-request-id");
    return given && /^[\w.:=+/-]{1,128}$/.test(given) ? given : `${this.#idPrefix}-${(++this.#count).toString(36)}`;
  }
}
