import { CudaError, VpiError } from "../../ffi/errors.ts";
import { type ErrorCode, ServiceError } from "./errors.ts";

const CODES: Record<string, ErrorCode> = {
  VPI_ERROR_NOT_IMPLEMENTED: "not_implemented",
  VPI_ERROR_NOT_SUPPORTED: "not_implemented",
  VPI_ERROR_INVALID_ARGUMENT: "invalid_request",
  VPI_ERROR_INVALID_IMAGE_FORMAT: "unsupported_format",
  VPI_ERROR_INVALID_ARRAY_TYPE: "unsupported_format",
  VPI_ERROR_INVALID_OPERATION: "wrong_state",
  VPI_ERROR_DEVICE_NOT_FOUND: "backend_unavailable",
  VPI_ERROR_OUT_OF_MEMORY: "out_of_memory",
  VPI_ERROR_BUFFER_LOCKED: "locked",
};

/** Any failure as its client should see it. The text of an unexpected one is for the log alone. */
export function toServiceError(cause: unknown): ServiceError {
  if (cause instanceof ServiceError) return cause;
  if (cause instanceof VpiError) {
    return new ServiceError(CODES[cause.status] ?? "internal", cause.message, { vpiStatus: cause.status, cause });
  }
  if (cause instanceof CudaError) return new ServiceError("backend_unavailable", cause.message, { cause });
  return new ServiceError("internal", "The service failed. Its log has the cause, under this request's id", { cause });
}
