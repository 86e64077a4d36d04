import type { Backend } from "../../ffi/abi/enums.ts";
import { invalid, ServiceError } from "../base/errors.ts";
import type { StoredObject } from "./stored_object.ts";

export interface BackendRequest {
  readonly backends?: readonly Backend[] | undefined;
  readonly requireBackends?: boolean | undefined;
}

/**
 * Those of the requested backends that are on offer, or undefined if none were requested.
 *
 * @param owner Who offers them, as the subject of a sentence.
 */
export function chooseBackends(request: BackendRequest, offered: readonly Backend[], owner: string) {
  const { backends, requireBackends } = request;
  if (!backends?.length) {
    if (requireBackends) throw invalid("requireBackends", 'List the backends to require in "backends"');
    return undefined;
  }
  const chosen = offered.filter((backend) => backends.includes(backend));
  const missing = backends.filter((backend) => !offered.includes(backend));
  if (chosen.length === 0 || (requireBackends && missing.length > 0)) throw unavailable(owner, missing, offered);
  return chosen;
}

/** CPU and CUDA only. VPI's own default, all of them, makes views fail on a Jetson. */
export function defaultBackends(offered: readonly Backend[]): readonly Backend[] {
  const usual = offered.filter((backend) => backend === "CPU" || backend === "CUDA");
  return usual.length > 0 ? usual : offered;
}

/** The refusal of host access to an object without the CPU backend. */
export function needsCpu({ title, backends, context }: StoredObject): ServiceError {
  const where = context.backends.includes("CPU") ? "" : " in a context that has CPU";
  return new ServiceError(
    "backend_unavailable",
    `${title} has only the backends ${backends.join(", ")}. Reading, writing and locking need CPU. ` +
      `Delete it, and create it${where} with "backends": ${JSON.stringify(["CPU", ...backends])}`,
  );
}

export function unavailable(owner: string, missing: readonly Backend[], offered: readonly Backend[]): ServiceError {
  return new ServiceError(
    "backend_unavailable",
    `${owner} does not have the backend ${missing.join(", ")}. It has ${offered.join(", ")}`,
  );
}
