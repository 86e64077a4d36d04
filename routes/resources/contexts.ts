import { invalid } from "../../src/base/errors.ts";
import { created, NO_CONTENT, ok } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import { ContextChange, ContextInfo, ContextList, ContextRequest, ContextSettings } from "../schemas/contexts.ts";
import { pageQuery } from "../schemas/lists.ts";
import { newIdInPath } from "../http/validate.ts";
import { listPage } from "./lists.ts";
import { CONTEXT, CONTEXTS } from "./paths.ts";

export const contexts: RouteGroup = {
  name: "Contexts",
  description: "A context owns images, arrays and regions, and takes them with it. `global` always exists.",
  routes: [
    route({
      method: "GET",
      path: CONTEXTS,
      id: "listContexts",
      summary: "List the contexts",
      query: pageQuery,
      result: ContextList,
      answers: { 200: "All contexts, `global` first." },
      handle: (exchange, { query }) =>
        listPage(exchange, exchange.service.contexts, query, (context) => context.describe()),
    }),
    route({
      method: "POST",
      path: CONTEXTS,
      id: "createContext",
      summary: "Create a context",
      body: ContextRequest,
      result: ContextInfo,
      answers: { 201: "The new context." },
      errors: [409, 501, 507],
      handle({ service }, { body }) {
        const context = service.contexts.create(body.id, body);
        return created(`${CONTEXTS}/${context.id}`, context.describe());
      },
    }),
    route({
      method: "GET",
      path: CONTEXT,
      id: "getContext",
      summary: "Describe a context",
      result: ContextInfo,
      answers: { 200: "The context." },
      handle: ({ context }) => ok(context.describe()),
    }),
    route({
      method: "PUT",
      path: CONTEXT,
      id: "putContext",
      summary: "Create a context under the id in the path",
      description: "It is safe to repeat, and a proxy can route it by the path. " +
        "A context that exists with other settings gives 409.",
      body: ContextSettings,
      result: ContextInfo,
      answers: { 200: "It already exists, with these settings.", 201: "The new context." },
      errors: [409, 501, 507],
      handle(exchange, { body }) {
        const id = newIdInPath(exchange, "context");
        if ((body.id ?? id) !== id) throw invalid("id", `The body has the id "${body.id}", but the path "${id}"`);
        const { context, created: isNew } = exchange.service.contexts.ensure(id, body);
        return isNew ? created(`${CONTEXTS}/${id}`, context.describe()) : ok(context.describe());
      },
    }),
    route({
      method: "PATCH",
      path: CONTEXT,
      id: "updateContext",
      summary: "Change a context's threads or time to live",
      body: ContextChange,
      result: ContextInfo,
      answers: { 200: "The context as it is now." },
      errors: [409, 501],
      async handle({ service, context }, { body }) {
        await service.contexts.update(context, body);
        return ok(context.describe());
      },
    }),
    route({
      method: "DELETE",
      path: CONTEXT,
      id: "deleteContext",
      summary: "Destroy a context with all that it owns",
      answers: { 204: "It is destroyed, locks and all." },
      errors: [409],
      async handle({ service, context }) {
        await service.contexts.delete(context);
        return NO_CONTENT;
      },
    }),
  ],
};
