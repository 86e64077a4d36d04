import type { ObjectKind } from "../../src/store/changes.ts";
import type { Exchange } from "../http/exchange.ts";
import { created } from "../http/reply.ts";
import { type Route, route } from "../http/route.ts";
import { Ticket, TicketRequest } from "../schemas/video.ts";
import type { Kind } from "./objects.ts";
import { locationOf } from "./paths.ts";

const USUAL_SECONDS = 3600;

function nameOf({ title }: Kind): ObjectKind {
  return title === "Image" ? "image" : "array";
}

/** For a route's `admits`: whether the ticket is for the object in the request's path. */
export function ticketFor(kind: Kind): (exchange: Exchange, ticket: string) => boolean {
  const name = nameOf(kind);
  return (exchange, ticket) => {
    const { contexts, video } = exchange.service;
    const context = contexts.find(exchange.parameter("context"));
    return context !== undefined && video.of(context).tickets.admits(ticket, name, exchange.parameter(name));
  };
}

export function ticketRoute(kind: Kind): Route {
  const name = nameOf(kind);
  return route({
    method: "POST",
    path: `${kind.path}/tickets`,
    id: `create${kind.title}Ticket`,
    summary: `Let a web page read an ${name} without the token`,
    description: `\`<img>\` and \`EventSource\` cannot send a header. With \`?ticket=\`, a page of any site may GET ` +
      `this one ${name}: its metadata, its data and its stream. Deleting the ${name} revokes its tickets.`,
    body: TicketRequest,
    result: Ticket,
    answers: { 201: "The ticket." },
    errors: [507],
    handle(exchange, { body }) {
      const { context, service } = exchange, id = exchange.parameter(name);
      const studio = service.video.of(context);
      studio.checkExpected({ kind: name, id });
      const issued = studio.tickets.issue(name, id, body.ttlSeconds ?? USUAL_SECONDS);
      return created(`${locationOf(context, name, id)}?ticket=${issued.ticket}`, issued);
    },
  });
}
