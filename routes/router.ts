/** Paths and their methods. */
import { ServiceError } from "../src/base/errors.ts";
import { either } from "../src/base/wording.ts";
import { API } from "./resources/mod.ts";
import { PAGES } from "./site/pages.ts";
import type { Exchange } from "./http/exchange.ts";
import type { HeaderMap } from "./http/reply.ts";
import { unknownOperation } from "./resources/operations.ts";
import type { Endpoint, TicketCheck } from "./http/route.ts";
import { SPECIFICATION } from "./site/openapi_endpoints.ts";

export interface Resource {
  /** The template, which is also its label in the metrics. */
  readonly path: string;
  readonly open: boolean;
  /** Of its GET, as a ticket only reads. */
  readonly admits?: TicketCheck | undefined;
  refused?(exchange: Exchange, failure: ServiceError): void;
  /** Undefined for OPTIONS. For that and for a method that it lacks, it adds `Allow` to `headers`. */
  endpointFor(request: Request, headers: HeaderMap): Endpoint | undefined;
}

export const UNKNOWN_RESOURCE: Resource = {
  path: "unknown",
  open: false,
  endpointFor({ url }) {
    const hint = /\/(images|arrays)\/(\?|$)/.test(url) ? "Add an id to the path" : "/docs lists those that there are";
    throw new ServiceError("not_found", `There is no such route. ${hint}`);
  },
};

/** In the order in which they are matched. */
export function resources(): Resource[] {
  const endpoints = [...API.flatMap(({ routes }) => routes), unknownOperation, ...SPECIFICATION, ...PAGES];
  return [...Map.groupBy(endpoints, ({ path }) => path)].map(([path, group]) => resourceOf(path, group));
}

function resourceOf(path: string, endpoints: readonly Endpoint[]): Resource {
  const methods = new Map<string, Endpoint>(
    endpoints.flatMap((it) => (it.method === "GET" ? ["GET", "HEAD"] : [it.method]).map((name) => [name, it])),
  );
  const allowed = [...methods.keys(), "OPTIONS"];
  return {
    path,
    open: endpoints.every(({ open }) => open),
    admits: methods.get("GET")?.admits,
    refused: (exchange, failure) => methods.get(exchange.request.method)?.onRefusal?.(exchange, failure),
    endpointFor({ method }, headers) {
      const endpoint = methods.get(method);
      if (endpoint) return endpoint;
      headers.allow = allowed.join(", ");
      if (method === "OPTIONS") return undefined;
      const hint = method === "POST" && methods.has("PUT") ? ". With curl's -d or -F, add -X PUT" : "";
      throw new ServiceError("method_not_allowed", `This resource takes ${either(allowed)}, not ${method}${hint}`);
    },
  };
}
