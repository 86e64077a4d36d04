import { z } from "@hono/zod-openapi";
import type { ServiceError } from "../../src/base/errors.ts";
import type { Exchange } from "./exchange.ts";
import type { ErrorStatus } from "./problems.ts";
import type { Reply } from "./reply.ts";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** The schema of a body for each of its media types. Clients that can take only one take the first. */
export type Content = Readonly<Record<string, z.ZodType>>;

export type TicketCheck = (exchange: Exchange, ticket: string) => boolean;

const TICKET = { ticket: z.string().optional().describe("From `POST …/tickets`. It stands in for the token.") };

/** What a route may ask of the way to its handler. */
interface Hooks {
  /** It takes `?ticket=` in place of the token, also from another site, if this says that the ticket is good. */
  readonly admits?: TicketCheck;
  /** It heeds `If-Match` and `If-None-Match`. */
  readonly conditional?: boolean;
  /** Is told of each failure, also of one before the handler, such as a wrong token. It must not throw. */
  onRefusal?(exchange: Exchange, failure: ServiceError): void;
}

interface Description extends Hooks {
  readonly method: Method;
  /** In OpenAPI's syntax: `/v1/contexts/{context}`. */
  readonly path: string;
  /** The operationId, from which generated clients name their functions. */
  readonly id: string;
  readonly summary: string;
  readonly description?: string;
  /** Schemas of path parameters that are not ids. */
  readonly parameters?: z.ZodRawShape;
  /** The handler reads the body itself, which may be any of these. */
  readonly upload?: Content;
  readonly download?: { readonly content: Content; readonly headers?: z.ZodRawShape };
  /** It heeds the `VPI-Lock` header. */
  readonly takesLock?: boolean;
  /** What each successful status means. */
  readonly answers: Readonly<Record<number, string>>;
  /** Besides those that any route with such a path and body can give. */
  readonly errors?: readonly ErrorStatus[];
}

interface Declaration<Query extends z.ZodRawShape, Body, Result> extends Description {
  readonly query?: Query;
  readonly body?: z.ZodType<Body>;
  readonly result?: z.ZodType<Result>;
  handle(
    exchange: Exchange,
    input: { query: z.output<z.ZodObject<Query>>; body: Body },
  ): Reply<NoInfer<Result>> | Promise<Reply<NoInfer<Result>>>;
}

/** What the server needs in order to answer one method on one path. */
export interface Endpoint extends Hooks {
  readonly method: Method;
  readonly path: string;
  /** It needs no token. */
  readonly open?: boolean;
  /** Without this, the query is ignored. With it, an unknown parameter is refused. */
  readonly query?: z.ZodObject | undefined;
  /** A JSON body. */
  readonly body?: z.ZodType | undefined;
  handle(exchange: Exchange, input: { query: unknown; body: unknown }): Reply | Promise<Reply>;
}

/** An endpoint of the API, with all that the OpenAPI document says of it. */
export interface Route extends Endpoint, Description {
  readonly result?: z.ZodType | undefined;
}

export interface RouteGroup {
  readonly name: string;
  readonly description: string;
  readonly routes: readonly Route[];
}

/** One declaration validates a route's input, types its handler and documents it. */
export function route<Query extends z.ZodRawShape, Body = undefined, Result = never>(
  declaration: Declaration<Query, Body, Result>,
): Route {
  return { ...declaration, query: z.strictObject({ ...declaration.query, ...declaration.admits && TICKET }) };
}
