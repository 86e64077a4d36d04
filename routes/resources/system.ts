import { z } from "@hono/zod-openapi";
import { ok } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import { Health, SystemInfo } from "../schemas/system.ts";

const health = route({
  method: "GET",
  path: "/healthz",
  id: "getHealth",
  summary: "Check that the service is up",
  result: Health,
  answers: { 200: "It serves." },
  handle: () => ok({ status: "ok" }),
});

export const system: RouteGroup = {
  name: "Service",
  description: "The service itself, and the library that it has loaded.",
  routes: [
    // Probes add query parameters of their own.
    { ...health, open: true, query: undefined },
    route({
      method: "GET",
      path: "/v1/system",
      id: "getSystem",
      summary: "Describe the library, the limits and what is in use",
      result: SystemInfo,
      answers: { 200: "The state of the service." },
      handle: ({ service }) => ok(service.describe()),
    }),
    route({
      method: "GET",
      path: "/metrics",
      id: "getMetrics",
      summary: "Read the Prometheus metrics",
      download: { content: { "text/plain": z.string().meta({ example: 'vpi_rest_objects{kind="image"} 1' }) } },
      answers: { 200: "The metrics, in Prometheus' text format." },
      async handle({ metrics }) {
        const { type, text } = await metrics.render();
        return { status: 200, headers: { "content-type": type }, body: text };
      },
    }),
  ],
};
