import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { StreamHandle } from "../../../ffi/handles/stream.ts";
import { ServiceError } from "../../base/errors.ts";
import { toServiceError } from "../../base/to_service_error.ts";
import type { Context } from "../../store/context.ts";
import { storedAs } from "../planning/shapes.ts";
import { execute } from "./execute.ts";
import { type Call, Preparation, type Step } from "./prepare.ts";
import type { Stored } from "./shapes_of.ts";

export { type Step, stepObjects } from "./prepare.ts";

type Description = ReturnType<Stored["describe"]>;

export interface Conversion {
  readonly from: ImageFormatName;
  readonly to: ImageFormatName;
  /** Undefined if the host did it. */
  readonly backend: Backend | undefined;
}

export interface StepResult {
  /** By role. */
  readonly outputs: Record<string, Description> & { readonly output: Description };
  readonly backend: Backend;
  readonly conversions: Conversion[];
  /** The ids of lists that filled their capacity, so that there may have been more. */
  readonly truncated: string[];
}

export interface RunResult {
  readonly steps: StepResult[];
  /** From the first submit to the end of the wait. */
  readonly milliseconds: number;
}

export interface RunOptions {
  /** Errors say which step they are about. */
  readonly numbered?: boolean;
  /** The run does not start if this has fired by its turn. */
  readonly signal?: AbortSignal | undefined;
  /** A result that no longer fits is made anew instead of being refused. */
  readonly remake?: boolean;
  /** Runs just ahead of the steps, with no other request in between. */
  before?(): unknown;
  /** Runs once they have succeeded, before any other request can meet their objects. */
  after?(result: RunResult): void | Promise<void>;
}

/** Checks all steps, submits them to the context's stream and waits. If that fails, results that were new go again. */
export function runSteps(context: Context, steps: readonly Step[], options: RunOptions = {}): Promise<RunResult> {
  const blame = (error: unknown, index: number) => options.numbered ? aboutStep(error, index, steps[index]!) : error;
  return context.whenIdle(async () => {
    await options.before?.();
    using preparation = new Preparation(context, steps, options.remake ?? false);
    steps.forEach((step, index) => {
      try {
        preparation.add(step);
      } catch (error) {
        throw blame(error, index);
      }
    });
    const retired = new DisposableStack();
    const newResults = preparation.newResults.move();
    preparation.newWorkspaces.move();
    for (const { workspace, results } of preparation.calls) workspace.attachTo(results.output, retired);

    return context.occupy(preparation.objects, async (stream, verify) => {
      const result = await runCalls(preparation.calls, stream, retired, blame);
      verify();
      newResults.move();
      await options.after?.(result);
      return result;
    }, newResults);
  }, options.signal);
}

async function runCalls(
  calls: readonly Call[],
  stream: StreamHandle,
  retired: DisposableStack,
  blame: (error: unknown, index: number) => unknown,
): Promise<RunResult> {
  const start = performance.now();
  const written = new Set<Stored>();
  try {
    for (const [index, call] of calls.entries()) {
      await execute(call, { stream, retired, written }).catch((error) => {
        throw blame(error, index);
      }).finally(() => Object.values(call.results).forEach((result) => written.add(result)));
    }
  } finally {
    // Also after a refused submit: the steps before it are running, and their objects must outlive them.
    await stream.sync().finally(() => {
      retired.dispose();
      for (const result of written) {
        result.handle.writeBack();
        result.changed();
      }
    });
  }
  const milliseconds = Math.round((performance.now() - start) * 1000) / 1000;
  return { steps: calls.map(finish), milliseconds };
}

function finish({ results, workspace: { scratch: { plan } } }: Call): StepResult {
  const truncated: string[] = [];
  for (const [role, { size, truncates }] of Object.entries(plan.arrayResults)) {
    const array = results[role];
    if (array?.kind !== "array") continue;
    // VPI does not say whether an algorithm with a known result size sets it.
    if (size !== undefined && size !== array.size) array.resize(size);
    if (truncates && array.size === array.capacity) truncated.push(array.id);
  }
  const outputs = Object.fromEntries(Object.entries(results).map(([role, object]) => [role, object.describe()]));
  const conversions = [...plan.before, ...plan.after].map(({ from, to, by, backend }) => (
    { from: storedAs(from), to: storedAs(to), backend: by === "host" ? undefined : backend }
  ));
  return { outputs: outputs as StepResult["outputs"], backend: plan.backend, conversions, truncated };
}

function aboutStep(cause: unknown, index: number, { operation }: Step): ServiceError {
  const { code, message, vpiStatus, issues } = toServiceError(cause);
  return new ServiceError(code, `Step ${index} (${operation.name}): ${message}`, {
    cause,
    vpiStatus,
    issues: issues?.map(({ path, message }) => ({ path: `steps.${index}.${path}`, message })),
  });
}
