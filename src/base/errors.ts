/** Why a request failed. The codes are part of the API: clients switch on them. */
export type ErrorCode =
  | "malformed_body"
  | "corrupt_file"
  | "unauthorized"
  | "forbidden_origin"
  | "forbidden_host"
  | "not_found"
  | "method_not_allowed"
  | "not_acceptable"
  | "upload_timeout"
  | "client_gone"
  | "id_taken"
  | "has_views"
  | "region_in_use"
  | "region_damaged"
  | "global_context"
  | "unknown_lock"
  | "wrong_state"
  | "precondition_failed"
  | "too_large"
  | "unsupported_encoding"
  | "invalid_request"
  | "wrong_length"
  | "shape_mismatch"
  | "value_out_of_range"
  | "unsupported_format"
  | "backend_unavailable"
  | "locked"
  | "internal"
  | "not_implemented"
  | "busy"
  | "shutting_down"
  | "quota_exceeded"
  | "out_of_memory";

/** One invalid value: `path` is dotted, such as `steps.0.sigma`. */
export interface Issue {
  path: string;
  message: string;
}

export interface ServiceErrorOptions extends ErrorOptions {
  vpiStatus?: string;
  issues?: Issue[];
}

/** A refusal that the client can act on. The message says what was wrong, with the values, and what to do. */
export class ServiceError extends Error {
  override readonly name = "ServiceError";
  readonly vpiStatus: string | undefined;
  readonly issues: Issue[] | undefined;

  constructor(readonly code: ErrorCode, message: string, options: ServiceErrorOptions = {}) {
    super(message, options);
    this.vpiStatus = options.vpiStatus;
    this.issues = options.issues;
  }
}

/** The error for one invalid field or query parameter. */
export function invalid(path: string, message: string): ServiceError {
  return new ServiceError("invalid_request", message, { issues: [{ path, message }] });
}

/** The error for a size limit. `setting` is the flag that raises it. */
export function tooLarge(what: string, actual: number | string, limit: number, setting: string): ServiceError {
  return new ServiceError("too_large", `${what} is ${actual}, but the limit is ${limit}. Raise it with ${setting}`);
}

export function shuttingDown(): ServiceError {
  return new ServiceError("shutting_down", "The service is shutting down");
}

/** Nobody reads this answer, but the metrics and the access log show it. */
export function clientGone(): ServiceError {
  return new ServiceError("client_gone", "The client closed the connection before its request's turn came");
}

/** The service cannot start as it was asked to. The message is one line for whoever started it. */
export class StartError extends Error {
  override readonly name = "StartError";
}
