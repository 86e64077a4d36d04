/** The OpenAPI document, made from the routes' declarations. */
import { OpenAPIHono, type RouteConfig, z } from "@hono/zod-openapi";
import { Id } from "../../src/base/fields.ts";
import { VERSION } from "../../src/service.ts";
import { either } from "../../src/base/wording.ts";
import { API } from "../resources/mod.ts";
import { codesOf, ERROR_STATUSES, type ErrorStatus, Problem, PROBLEM_TYPE, problemOf } from "../http/problems.ts";
import type { Content, Route } from "../http/route.ts";
import { downloadContent, suitGenerators } from "./generators.ts";

const DESCRIPTION = `NVIDIA VPI's contexts, images, arrays and algorithms over HTTP.

Names are VPI's without the prefix, such as \`NV12_ER\`; input may also have the prefix, in any letter case.
64-bit values are hex strings. An unknown field or query parameter is an error, and a failed request changes nothing.
Every GET also answers HEAD, and a request's body may be compressed with gzip, deflate or zstd.

Set Java's own \`HttpClient\` to HTTP/1.1: its offer of an upgrade gets an empty 400.`;

const PATH_PARAMETERS: z.ZodRawShape = {
  context: Id.meta({ description: "The context's id.", example: "global" }),
  image: Id.meta({ description: "The image's id.", example: "photo" }),
  array: Id.meta({ description: "The array's id.", example: "corners" }),
  region: Id.meta({ description: "The region's id.", example: "frames" }),
  pipeline: Id.meta({ description: "The stored pipeline's id.", example: "tags" }),
  lock: z.string().min(1).meta({ description: "The lock's id.", example: "6f1c0b7e52a94d38b1e07c5d9a3f4e21" }),
};

const LOCK_HEADER = { "VPI-Lock": z.string().optional().describe("The id of your lock on this object.") };
const CONDITION_HEADERS = {
  "If-Match": z.string().optional().describe(
    "Go on only if the object still has this `ETag`, or with `*` if it exists.",
  ),
  "If-None-Match": z.string().optional().describe("Go on only if it has another `ETag`, or with `*` if it is absent."),
};
const LOCATION = z.object({ Location: z.string().describe("The path of the new resource.") });

export function openApiDocument() {
  const app = new OpenAPIHono();
  const registry = app.openAPIRegistry;
  registry.register("Problem", Problem);
  registry.registerComponent("securitySchemes", "token", {
    type: "http",
    scheme: "bearer",
    description: "Needed if the service was started with a token.",
  });
  const used = new Set(API.flatMap(({ routes }) => routes.flatMap(errorsOf)));
  for (const status of [...used].sort()) registry.registerComponent("responses", nameOf(status), errorResponse(status));
  for (const { name, routes } of API) routes.forEach((route) => registry.registerPath(operationOf(route, name)));
  const document = app.getOpenAPIDocument({
    openapi: "3.0.3",
    info: { title: "vpi-rest", version: VERSION, description: DESCRIPTION },
    servers: [{ url: "/", description: "The service that this document came from" }],
    security: [{ token: [] }, {}],
    tags: API.map(({ name, description }) => ({ name, description })),
  });
  suitGenerators(document.components?.schemas ?? {});
  return document;
}

export async function openApiYaml(): Promise<string> {
  const { stringify } = await import("yaml");
  // Names such as 2F32 and Y, and times, are quoted so that parsers of YAML 1.1 take them as text too.
  const text = stringify(openApiDocument(), { aliasDuplicateObjects: false, lineWidth: 120, compat: "yaml-1.1" });
  return `# Generated from the routes by "deno task openapi".\n${text}`;
}

function operationOf(route: Route, tag: string): RouteConfig {
  const { path, result, download } = route;
  const known = { ...PATH_PARAMETERS, ...route.parameters };
  const params = z.object(Object.fromEntries([...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, known[name!]])));
  const given = download ? downloadContent(download.content) : result && { "application/json": result };
  const answers = Object.entries(route.answers).map(([status, description]) => [status, {
    description,
    ...status !== "304" && {
      headers: status === "201" ? LOCATION : download?.headers && z.object(download.headers),
      content: given && contentOf(given),
    },
  }]);
  const errors = errorsOf(route).map((status) => [status, { $ref: `#/components/responses/${nameOf(status)}` }]);
  return {
    method: route.method.toLowerCase() as RouteConfig["method"],
    path,
    operationId: route.id,
    tags: [tag],
    summary: route.summary,
    description: route.description,
    security: route.open ? [] : undefined,
    request: {
      params,
      query: route.query,
      headers: z.object({ ...route.takesLock && LOCK_HEADER, ...route.conditional && CONDITION_HEADERS }),
      body: requestBodyOf(route),
    },
    responses: Object.fromEntries([...answers, ...errors]),
  };
}

function requestBodyOf({ body, upload, path }: Route) {
  if (body) return { required: !body.safeParse({}).success, content: contentOf({ "application/json": body }) };
  if (!upload) return undefined;
  // Given more media types than one, openapi-python-client skips some and makes a function that fails for the rest.
  const [first, ...others] = Object.entries(upload);
  const types = others.map(([type, schema]) => `\`${type}\`${schema.meta()?.id ? ` (${schema.meta()?.id})` : ""}`);
  // A pipeline's `as` is about its answer, and a video has none.
  const known = /\/(run|frames)$/.test(path) ? "whose start tells what they are" : "in the encoding that `as` names";
  return {
    required: !path.endsWith("/run"),
    description: `Bytes, ${known}. \`Content-Type\` may also be ${either(types)}.`,
    content: contentOf(Object.fromEntries([first!])),
  };
}

function contentOf(content: Content) {
  return Object.fromEntries(
    Object.entries(content).map(([type, schema]) => [type, { schema, example: schema.meta()?.example }]),
  );
}

function errorsOf({ open, query, path, body, upload, result, errors = [] }: Route): ErrorStatus[] {
  const statuses = new Set<ErrorStatus>([403, 500, 503, ...errors]);
  if (!open) statuses.add(401);
  if (query) statuses.add(422);
  if (path.includes("{")) statuses.add(404);
  if (body || upload) ([400, 408, 413, 415] as const).forEach((status) => statuses.add(status));
  // A long list counts against the bytes in flight.
  if (result?.meta()?.id?.endsWith("List")) statuses.add(413);
  return [...statuses];
}

function nameOf(status: ErrorStatus): string {
  return ERROR_STATUSES[status][0];
}

function errorResponse(status: ErrorStatus) {
  const [, meaning, message] = ERROR_STATUSES[status];
  const codes = codesOf(status);
  const retryAfter = { description: "Seconds to wait.", schema: { type: "integer" as const } };
  return {
    description: `${meaning} Codes: ${codes.map((code) => `\`${code}\``).join(", ")}.`,
    headers: status === 503 ? { "Retry-After": retryAfter } : undefined,
    content: {
      [PROBLEM_TYPE]: {
        schema: { $ref: "#/components/schemas/Problem" },
        example: problemOf({ code: codes[0]!, message }, "5f3a9c1e-2a"),
      },
    },
  };
}
