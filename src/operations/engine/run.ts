import type { StreamHandle } from "../../../ffi/handles/stream.ts";
import { defaultBackends } from "../../store/backends.ts";
import type { Context } from "../../store/context.ts";
import { ServiceError } from "../../base/errors.ts";
import { toServiceError } from "../../base/to_service_error.ts";
import { type Call, prepare, type Step } from "./prepare.ts";

export interface StepResult {
  readonly output: ReturnType<Call["output"]["describe"]>;
  readonly backend: Call["backend"];
  /** The output is a list that filled its capacity, so there may have been more. */
  readonly truncated: boolean;
}

export interface RunResult {
  readonly steps: StepResult[];
  /** From the first submit to the end of the wait. */
  readonly milliseconds: number;
}

/**
 * Checks all steps, submits them to the context's stream and waits once.
 *
 * @param numbered Errors say which step they are about.
 */
export function runSteps(context: Context, steps: readonly Step[], numbered = false): Promise<RunResult> {
  return context.whenIdle(() => {
    const used = steps.map(({ request }) => request.backend ?? "CPU");
    const backends = [...new Set([...defaultBackends(context.backends), ...used])];
    using undo = new DisposableStack();
    const calls = steps.map((step, index) => {
      try {
        return prepare(context, step, { backends, undo });
      } catch (error) {
        throw numbered ? aboutStep(error, index, step) : error;
      }
    });
    const newOutputs = undo.move();
    const objects = calls.flatMap(({ input, output }) => [input, output]);
    return context.occupy(objects, (stream) => execute(stream, calls), newOutputs);
  });
}

async function execute(stream: StreamHandle, calls: readonly Call[]): Promise<RunResult> {
  const start = performance.now();
  try {
    for (const { backend, input, output, plan } of calls) {
      plan.submit({ stream, backend, input: input.handle, output: output.handle });
    }
  } finally {
    // Also after a refused submit: the steps before it are running, and their objects must outlive them.
    await stream.sync().finally(() => calls.forEach(({ output }) => output.changed()));
  }
  const milliseconds = Math.round((performance.now() - start) * 1000) / 1000;
  return { steps: calls.map(finish), milliseconds };
}

function finish({ backend, output, plan }: Call): StepResult {
  let truncated = false;
  if (output.kind === "array" && "type" in plan.output) {
    // VPI does not say whether an algorithm with a known result size sets it.
    if (plan.output.size !== undefined) output.resize(plan.output.size);
    else truncated = output.size === output.capacity;
  }
  return { output: output.describe(), backend, truncated };
}

function aboutStep(cause: unknown, index: number, { operation }: Step): ServiceError {
  const { code, message, vpiStatus, issues } = toServiceError(cause);
  return new ServiceError(code, `Step ${index} (${operation.name}): ${message}`, {
    cause,
    vpiStatus,
    issues: issues?.map(({ path, message }) => ({ path: `steps.${index}.${path}`, message })),
  });
}
