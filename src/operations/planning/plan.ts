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
  for (const backend of [...able.filter((it) => it !== "CPU"), ...able.filter((it) => it === "CPU")]) {
    try {
      if (backend !== "CPU" || plans.length === 0) plans.push(planOn(backend));
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      // The CPU and CUDA have the fewest limits of their own, so their reason is most likely the request's fault.
      if (backend === "CPU" || backend === "CUDA" || backend === able[0]) refusal = error;
    }
  }
  const changes = ({ before, after }: Plan) =>
    [...before, ...after].filter((it) => !sameEncoding(it.from, it.to)).length;
  // Among accelerators, one that takes the image as it is goes first.
  const plan = plans.find((it) => changes(it) === 0) ?? plans[0];
  if (!plan) throw refusal;
  return plan;
}
