import { messageOf } from "../../ffi/errors.ts";
import type { Log } from "./log.ts";

/** Runs work that no request waits for, such as a timer's. Its failure is logged, and ends nothing. */
export function inBackground(log: Log, task: string, work: () => unknown): void {
  try {
    const result = work();
    if (result instanceof Promise) result.catch((cause) => logFailure(log, task, cause));
  } catch (cause) {
    logFailure(log, task, cause);
  }
}

export function logFailure(log: Log, task: string, cause: unknown): void {
  log("error", "background_failed", { task, cause: cause instanceof Error ? cause.stack : messageOf(cause) });
}

/** For a process's own start: what nothing else has caught is logged too, instead of taking everyone's data with it. */
export function surviveUncaught(log: Log): void {
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    logFailure(log, "unhandled rejection", event.reason);
  });
  addEventListener("error", (event) => {
    event.preventDefault();
    logFailure(log, "uncaught exception", event.error);
  });
}
