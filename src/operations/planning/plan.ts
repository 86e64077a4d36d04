/** Chooses a step's backend, and gives its plan. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import { ServiceError } from "../../base/errors.ts";
import type { Operation, Request } from "../declaration.ts";
import { formatsOn, type Named, type Plan, Planner, type Platform } from "./planner.ts";
import * as refusals from "./refusals.ts";
import { sameEncoding } from "./shapes.ts";

export function defaultBackend(operation: Operation): Backend | "AUTO" {
  return operation.backends.CPU ? "CPU" : "AUTO";
}

export function planStep(operation: Operation, request: Request, named: Named, platform: Platform): Plan {
  const { backend = defaultBackend(operation) } = request;
  const planOn = (backend: Backend) => new Planner(operation, request, named, platform, backend).plan();
  if (backend !== "AUTO") return planOn(backend);

  const able = platform.backends.filter((it) => formatsOn(operation, it, platform.runsAllOnCpu));
  const plans: Plan[] = [];
  let refusal: unknown = refusals.noBackend(operation, platform.backends);
  for (const backend of able) {
    try {
      plans.push(planOn(backend));
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      // The first has the fewest limits of its own, so its reason is most likely a fault of the request.
      if (backend === able[0]) refusal = error;
    }
  }
  const [plan] = plans.sort((a, b) => rankOf(a) - rankOf(b));
  if (!plan) throw refusal;
  return plan;
}

/** A backend that would lose data comes last, the CPU after accelerators, and one that needs a conversion after others. */
function rankOf({ lossy, backend, before, after }: Plan): number {
  const converts = [...before, ...after].some(({ from, to }) => !sameEncoding(from, to));
  return 4 * Number(lossy) + 2 * Number(backend === "CPU") + Number(converts);
}
