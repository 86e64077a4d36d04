/** Decides who gets in. */
import { timingSafeEqual } from "node:crypto";
import { ServiceError } from "../../src/base/errors.ts";
import { type Access, isLoopback } from "../../src/settings/access.ts";
import { quote } from "../../src/base/wording.ts";
import type { HeaderMap } from "./reply.ts";

const EXPOSED = "Location, Retry-After, Allow, ETag, Server-Timing, X-Request-Id, " +
  "VPI-Width, VPI-Height, VPI-Format, VPI-Type, VPI-Count, VPI-Revision";

/** What a browser is told before a request from an allowed origin. */
export const PREFLIGHT: HeaderMap = {
  "access-control-allow-methods": "GET, HEAD, POST, PUT, PATCH, DELETE",
  "access-control-allow-headers":
    "Authorization, Content-Type, Content-Encoding, If-Match, If-None-Match, Last-Event-ID, VPI-Lock, X-Request-Id",
  "access-control-allow-private-network": "true",
  "access-control-max-age": "600",
};

export class Guard {
  readonly #token: Uint8Array | undefined;
  readonly #origins: readonly string[];
  /** Undefined if any name will do. */
  readonly #hosts: readonly string[] | undefined;

  constructor({ address, token, allowOrigins = [], allowHosts = [] }: Access) {
    this.#token = token === undefined ? undefined : new TextEncoder().encode(token);
    this.#origins = allowOrigins;
    // A page whose own name resolves to 127.0.0.1 is of the same origin, so only its Host gives it away.
    const checksHost = !token && "hostname" in address && isLoopback(address.hostname) && !allowHosts.includes("*");
    this.#hosts = checksHost ? allowHosts : undefined;
  }

  /** Refuses what a foreign web page sent. For a page that is allowed, gives the CORS headers. */
  checkSource(request: Request): HeaderMap | undefined {
    const host = this.#checkHost(request);
    const { headers, method } = request;
    const origin = headers.get("origin");
    if (origin === null) {
      // An <img> sends no Origin, yet its page learns the picture's size. A link to the console is harmless.
      const site = headers.get("sec-fetch-site");
      if (site !== "cross-site" && site !== "same-site") return undefined;
      if (this.#origins.includes("*") || (method === "GET" && headers.get("sec-fetch-dest") === "document")) return;
      const page = URL.parse(headers.get("referer") ?? "")?.origin;
      if (page && this.#origins.includes(page)) return undefined;
      throw foreignOrigin(page ?? "another site");
    }
    if (this.#origins.includes(origin) || this.#origins.includes("*")) return corsHeaders(origin);
    // The scheme is not compared, as a proxy may have ended TLS.
    if (origin.replace(/^https?:\/\//, "") === host.toLowerCase()) return undefined;
    throw foreignOrigin(origin);
  }

  /** Any page may try a ticket, and read why it is refused. Gives the CORS headers. */
  checkTicketSource(request: Request): HeaderMap {
    this.#checkHost(request);
    return corsHeaders("*");
  }

  checkToken({ headers }: Request): void {
    const expected = this.#token;
    if (!expected) return;
    const given = headers.get("authorization")?.match(/^Bearer +(.+)$/i)?.[1];
    if (given === undefined) {
      throw new ServiceError("unauthorized", 'This service needs a token. Send "Authorization: Bearer TOKEN"');
    }
    // Always as many bytes as the client sent, so that the time tells nothing of the token, not even its length.
    const bytes = new TextEncoder().encode(given);
    const sameLength = bytes.length === expected.length;
    if (!timingSafeEqual(bytes, sameLength ? expected : bytes) || !sameLength) {
      throw new ServiceError("unauthorized", "The token is wrong");
    }
  }

  #checkHost({ headers, url }: Request): string {
    const host = headers.get("host") ?? URL.parse(url)?.host ?? "";
    const name = host.replace(/:\d*$/, "").toLowerCase();
    if (!this.#hosts || isLoopback(name) || this.#hosts.includes(name)) return host;
    throw new ServiceError(
      "forbidden_host",
      `Without a token, this service does not answer to the name ${quote(name)}. Use localhost, or add --allow-host`,
    );
  }
}

/** The ticket of a request that could use one. */
export function ticketOf({ url, method }: Request): string | undefined {
  if (!url.includes("ticket=") || !["GET", "HEAD", "OPTIONS"].includes(method)) return undefined;
  return URL.parse(url)?.searchParams.get("ticket") ?? undefined;
}

export function badTicket(): ServiceError {
  return new ServiceError(
    "unauthorized",
    "The ticket has expired, or is not for this object. Get another with POST …/tickets",
  );
}

function corsHeaders(origin: string): HeaderMap {
  return { "access-control-allow-origin": origin, "access-control-expose-headers": EXPOSED };
}

function foreignOrigin(origin: string): ServiceError {
  return new ServiceError(
    "forbidden_origin",
    `Pages from ${quote(origin)} may not use this service. Let them in with --allow-origin`,
  );
}
