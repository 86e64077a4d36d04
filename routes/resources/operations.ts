import { describeOperation } from "../../src/catalog.ts";
import { ServiceError, tooLarge } from "../../src/base/errors.ts";
import { OPERATIONS } from "../../src/operations/mod.ts";
import type { Operation } from "../../src/operations/engine/operation.ts";
import { runSteps } from "../../src/operations/engine/run.ts";
import { either, quote } from "../../src/base/wording.ts";
import { list, type Reply } from "../http/reply.ts";
import { type Endpoint, type Route, route, type RouteGroup } from "../http/route.ts";
import { OperationList, PipelineRequest, PipelineResult, requestOf, RESULTS, titleOf } from "../schemas/operations.ts";
import { CONTEXT } from "./paths.ts";

const RUN_ERRORS = [409, 423, 501, 507] as const;

function timed<Json extends { milliseconds: number }>(json: Json): Reply<Json> {
  return { status: 200, headers: { "server-timing": `vpi;dur=${json.milliseconds}` }, json };
}

function operationRoute(operation: Operation): Route {
  return route({
    method: "POST",
    path: `${CONTEXT}/operations/${operation.name}`,
    id: `run${titleOf(operation)}`,
    summary: operation.summary,
    description: `The CPU backend takes ${either(operation.cpuFormats)}.`,
    body: requestOf(operation),
    result: RESULTS[operation.outputKind],
    answers: { 200: "The work is done." },
    errors: RUN_ERRORS,
    async handle({ context, metrics }, { body }) {
      const { steps, milliseconds } = await runSteps(context, [{ operation, request: body }]);
      const { output, backend, truncated } = steps[0]!;
      metrics.ran(operation.name, backend, milliseconds);
      return timed({ output, backend, milliseconds, ...(output.kind === "array" && { truncated }) });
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
      async handle({ service, context, metrics }, { body }) {
        const { maxPipelineSteps } = service.limits;
        if (body.steps.length > maxPipelineSteps) {
          throw tooLarge("The number of steps", body.steps.length, maxPipelineSteps, "--max-pipeline-steps");
        }
        const planned = body.steps.map((request) => ({ operation: operationNamed(request.op), request }));
        const { steps, milliseconds } = await runSteps(context, planned, true);
        const [backend = "CPU", other] = new Set(steps.map(({ backend }) => backend));
        metrics.ran("pipeline", other ? "mixed" : backend, milliseconds);
        const truncatedOutputs = steps.filter(({ truncated }) => truncated).map(({ output }) => output.id);
        return timed({ outputs: steps.map(({ output }) => output), milliseconds, truncatedOutputs });
      },
    }),
  ],
};

function operationNamed(name: string): Operation {
  const operation = OPERATIONS.find((known) => known.name === name);
  if (!operation) throw unknown(name);
  return operation;
}

function unknown(name: string): ServiceError {
  const names = either(OPERATIONS.map((known) => known.name));
  return new ServiceError("not_found", `There is no operation ${quote(name)}. Use ${names}`);
}

/** Matched after the real ones, so that a wrong name is told the right ones. */
export const unknownOperation: Endpoint = {
  method: "POST",
  path: `${CONTEXT}/operations/{name}`,
  handle(exchange) {
    throw unknown(exchange.parameter("name"));
  },
};
