/** Errors as RFC 9457 problem documents. */
import { z } from "@hono/zod-openapi";
import { namesOf } from "../../ffi/abi/enums.ts";
import type { ErrorCode, ServiceError } from "../../src/base/errors.ts";
import type { HeaderMap, Reply } from "./reply.ts";

/** For each status, its name in the OpenAPI document, what it means, and an example. */
export const ERROR_STATUSES = {
  400: ["BadRequest", "The body cannot be parsed or decoded.", "The body is not JSON: Unexpected end of JSON input"],
  401: ["Unauthorized", "The token is missing or wrong.", "The token is wrong"],
  403: ["Forbidden", "The `Origin` or `Host` is foreign.", 'Pages from "https://a.example" may not use this service'],
  404: ["NotFound", "There is no such resource.", 'There is no image "photo" in the context "global"'],
  405: ["MethodNotAllowed", "The resource has no such method.", "This resource takes GET, HEAD or OPTIONS, not PUT"],
  406: ["NotAcceptable", "The encoding cannot hold the data.", "An array cannot be png. Ask for raw, npy or json"],
  408: ["RequestTimeout", "The upload stalled.", "The upload made no progress for 30 seconds"],
  409: ["Conflict", "The state of something forbids it.", 'The image "photo" already exists in the context "global"'],
  412: ["PreconditionFailed", "`If-Match` or `If-None-Match` does not hold.", 'The image "photo" has changed'],
  413: ["ContentTooLarge", "A size limit is passed.", "The depth of the JSON is 33, but the limit is 32"],
  415: ["UnsupportedMediaType", "The body's encoding is not known.", "SVG is a drawing, not pixels"],
  422: ["Unprocessable", "The request is well formed but invalid.", "width: Must be at least 1, not 0"],
  423: ["Locked", "Someone else's lock forbids it.", 'The image "photo" is locked for WRITE'],
  500: ["InternalError", "The service failed.", "The service failed. Its log has the cause, under this request's id"],
  501: ["NotImplemented", "The loaded library lacks the feature.", "Creating a view is not available with VPI 1.2.3"],
  503: ["Unavailable", "Too much is in flight, or the service is stopping.", "The service is shutting down"],
  507: ["InsufficientStorage", "A quota is reached, or VPI is out of memory.", "The limit of 4096 locks is reached"],
} as const;

export type ErrorStatus = keyof typeof ERROR_STATUSES;

/** As nginx logs it. No client ever reads it, so the OpenAPI document leaves it out. */
const CLIENT_GONE = 499;

/** The status and title of each code, and VPI's name for such a failure where the service finds it before VPI can. */
const PROBLEMS: Record<ErrorCode, readonly [ErrorStatus | typeof CLIENT_GONE, string, string?]> = {
  malformed_body: [400, "Malformed body"],
  corrupt_file: [400, "Corrupt file"],
  unauthorized: [401, "Unauthorized"],
  forbidden_origin: [403, "Foreign origin"],
  forbidden_host: [403, "Foreign host"],
  not_found: [404, "Not found"],
  method_not_allowed: [405, "Method not allowed"],
  not_acceptable: [406, "Not acceptable"],
  upload_timeout: [408, "Upload stalled"],
  client_gone: [CLIENT_GONE, "Client gone"],
  id_taken: [409, "Id taken"],
  has_views: [409, "Image has views"],
  region_in_use: [409, "Region in use"],
  region_damaged: [409, "Region damaged"],
  global_context: [409, "Not for the global context"],
  unknown_lock: [409, "Unknown lock"],
  wrong_state: [409, "Wrong state", "VPI_ERROR_INVALID_OPERATION"],
  precondition_failed: [412, "Precondition failed"],
  too_large: [413, "Too large"],
  unsupported_encoding: [415, "Unsupported encoding"],
  invalid_request: [422, "Invalid request", "VPI_ERROR_INVALID_ARGUMENT"],
  wrong_length: [422, "Wrong length"],
  shape_mismatch: [422, "Shape mismatch"],
  value_out_of_range: [422, "Value out of range"],
  unsupported_format: [422, "Unsupported format", "VPI_ERROR_INVALID_IMAGE_FORMAT"],
  backend_unavailable: [422, "Backend unavailable"],
  locked: [423, "Locked", "VPI_ERROR_BUFFER_LOCKED"],
  internal: [500, "Internal error"],
  not_implemented: [501, "Not implemented", "VPI_ERROR_NOT_IMPLEMENTED"],
  busy: [503, "Busy"],
  shutting_down: [503, "Shutting down"],
  quota_exceeded: [507, "Quota exceeded"],
  out_of_memory: [507, "Out of memory", "VPI_ERROR_OUT_OF_MEMORY"],
};

const HEADERS: Partial<Record<number, HeaderMap>> = {
  401: { "www-authenticate": 'Bearer realm="vpi-rest"' },
  408: { connection: "close" },
  503: { "retry-after": "1" },
};

export const PROBLEM_TYPE = "application/problem+json";

export const Problem = z.object({
  type: z.string().describe("The code as a URI."),
  title: z.string(),
  status: z.int(),
  detail: z.string().describe("What was wrong, with the values, and what to do."),
  // A closed enum would make a generated client fail on a code that is newer than itself.
  code: z.string().describe(`Stable, for programs. More may be added. One of: ${namesOf(PROBLEMS).join(", ")}.`),
  vpiStatus: z.string().optional().describe("VPI's name for it, where it has one."),
  errors: z.array(z.object({ path: z.string(), message: z.string() }).meta({ id: "FieldError" })).optional()
    .describe("The invalid fields or parameters. A path is dotted, such as `steps.0.sigma`."),
  requestId: z.string().describe("Also in the `X-Request-Id` header and in the log."),
}).meta({ id: "Problem", description: "An error, as RFC 9457 describes them." });

type Failure = Pick<ServiceError, "code" | "message"> & Partial<Pick<ServiceError, "vpiStatus" | "issues">>;

export function problemOf(error: Failure, requestId: string): z.output<typeof Problem> {
  const { code, message: detail, issues: errors } = error;
  const [status, title, usualVpiStatus] = PROBLEMS[code];
  const vpiStatus = error.vpiStatus ?? usualVpiStatus;
  return { type: `urn:vpi-rest:problem:${code}`, title, status, detail, code, vpiStatus, errors, requestId };
}

export function problemReply(error: ServiceError, requestId: string): Reply {
  const [status] = PROBLEMS[error.code];
  return { status, headers: { "content-type": PROBLEM_TYPE, ...HEADERS[status] }, json: problemOf(error, requestId) };
}

export function codesOf(status: ErrorStatus): ErrorCode[] {
  return namesOf(PROBLEMS).filter((code) => PROBLEMS[code][0] === status);
}
