import { messageOf } from "../../ffi/errors.ts";
import type { ServiceError } from "../../src/base/errors.ts";
import type { Log } from "../../src/base/log.ts";

export interface Outcome {
  readonly requestId: string;
  readonly status: number;
  readonly milliseconds: number;
  readonly failure: ServiceError | undefined;
}

/** One line for a request. For a 500 it has the cause, which the client is not told. */
export function logRequest(log: Log, { method, url }: Request, outcome: Outcome): void {
  const { requestId, status, failure } = outcome;
  const milliseconds = Number(outcome.milliseconds.toFixed(3));
  const fields = { requestId, method, path: loggablePath(url, status), status, milliseconds, code: failure?.code };
  if (status < 500) return log("info", "request", fields);
  const cause = status === 500 ? failure?.cause : undefined;
  log(status === 500 ? "error" : "warn", "request_failed", {
    ...fields,
    detail: failure?.message,
    cause: cause instanceof Error ? cause.stack : cause && messageOf(cause),
  });
}

/** Lock ids are secrets. A client that errs may put one anywhere in the path, and its token into the query. */
function loggablePath(url: string, status: number): string {
  const path = url.replace(/^[^/]*\/\/[^/]*|\?.*/g, "").slice(0, 256).replace(/(?<=\/locks\/)[0-9a-f]{32}/, "{lock}");
  return status < 400 ? path : path.replace(/[0-9a-f]{32}/gi, "{hidden}");
}
