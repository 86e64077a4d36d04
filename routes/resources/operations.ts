import { describeOperation } from "../../src/catalog.ts";
import { ServiceError, tooLarge } from "../../src/base/errors.ts";
import { OPERATIONS } from "../../src/operations/mod.ts";
import type { Operation } from "../../src/operations/declaration.ts";
import { runSteps } from "../../src/operations/engine/run.ts";
import { either, quote } from "../../src/base/wording.ts";
import type { Exchange } from "../http/exchange.ts";
import { list, type Reply } from "../http/reply.ts";
import { type Endpoint, type Route, route, type RouteGroup } from "../http/route.ts";
import {
  OperationList,
  PipelineRequest,
  PipelineResult,
  requestOf,
  RESULTS,
  stepsOf,
  titleOf,
} from "../schemas/operations.ts";
import { CONTEXT } from "./paths.ts";

const RUN_ERRORS = [409, 423, 501, 507] as const;

function timed<Json extends { milliseconds: number }>(json: Json): Reply<Json> {
  return { status: 200, headers: { "server-timing": `vpi;dur=${json.milliseconds}` }, json };
}

/** Watching for a client's leaving has its cost, and matters only to a run that must wait for its turn. */
function signalIfQueued(exchange: Exchange): AbortSignal | undefined {
  return exchange.context.isIdle ? undefined : exchange.signal;
}

function operationRoute(operation: Operation): Route {
  return route({
    method: "POST",
    path: `${CONTEXT}/operations/${operation.name}`,
    id: `run${titleOf(operation)}`,
    summary: operation.summary,
    description: `VPI has it on ${either(Object.keys(operation.backends))}.`,
    body: requestOf(operation),
    result: RESULTS[operation.results.output.kind],
    answers: { 200: "The work is done." },
    errors: RUN_ERRORS,
    async handle(exchange, { body }) {
      const { context, metrics } = exchange, signal = signalIfQueued(exchange);
      const { steps, milliseconds } = await runSteps(context, [{ operation, request: body }], { signal });
      const { outputs, outputs: { output }, backend, conversions, truncated } = steps[0]!;
      metrics.ran(operation.name, backend, milliseconds);
      const list = output.kind === "array" && { truncated: truncated.length > 0 };
      return timed({ output, outputs, backend, conversions, milliseconds, ...list });
    },
  });
}

export const operations: RouteGroup = {
  name: "Operations",
  description: "VPI's algorithms, run on stored images. Each answers when its work is done.",
  routes: [
    route({
      method: "GET",
      path: "/v1/operations",
      id: "listOperations",
      summary: "List the operations",
      result: OperationList,
      answers: { 200: "Each operation, with the formats that it takes on the CPU." },
      handle: ({ service }) => list(OPERATIONS, (operation) => describeOperation(service.library, operation)),
    }),
    ...OPERATIONS.map(operationRoute),
    route({
      method: "POST",
      path: `${CONTEXT}/pipelines`,
      id: "runPipeline",
      summary: "Run several operations in one go",
      description: "All steps are checked first, then submitted to one stream. A refused pipeline creates nothing.",
      body: PipelineRequest,
      result: PipelineResult,
      answers: { 200: "All steps are done." },
      errors: RUN_ERRORS,
      async handle(exchange, { body }) {
        const { service, context, metrics } = exchange, signal = signalIfQueued(exchange);
        const { maxPipelineSteps } = service.limits;
        if (body.steps.length > maxPipelineSteps) {
          throw tooLarge("The number of steps", body.steps.length, maxPipelineSteps, "--max-pipeline-steps");
        }
        const { steps, milliseconds } = await runSteps(context, stepsOf(body.steps), { numbered: true, signal });
        const backends = steps.map(({ backend }) => backend);
        metrics.ran("pipeline", new Set(backends).size > 1 ? "mixed" : backends[0]!, milliseconds);
        return timed({
          outputs: steps.map(({ outputs }) => outputs.output),
          backends,
          conversions: steps.flatMap(({ conversions }, step) => conversions.map((it) => ({ ...it, step }))),
          milliseconds,
          truncatedOutputs: steps.flatMap(({ truncated }) => truncated),
        });
      },
    }),
  ],
};

/** Matched after the real ones, so that a wrong name is told the right ones. */
export const unknownOperation: Endpoint = {
  method: "POST",
  path: `${CONTEXT}/operations/{name}`,
  handle(exchange) {
    const names = either(OPERATIONS.map(({ name }) => name));
    throw new ServiceError("not_found", `There is no operation ${quote(exchange.parameter("name"))}. Use ${names}`);
  },
};
