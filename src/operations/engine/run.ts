import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { StreamHandle } from "../../../ffi/handles/stream.ts";
import { ServiceError } from "../../base/errors.ts";
import { toServiceError } from "../../base/to_service_error.ts";
import type { Context } from "../../store/context.ts";
import { storedAs } from "../planning/shapes.ts";
import { execute } from "./execute.ts";
import { type Call, Preparation, type Repetition, type Step } from "./prepare.ts";
import type { Stored } from "./shapes_of.ts";

export { type Call, type Step, stepObjects } from "./prepare.ts";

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

export interface Outcome extends Pick<RunResult, "milliseconds"> {
  readonly calls: readonly Call[];
}

export interface RunOptions {
  /** Errors say which step they are about. */
  readonly numbered?: boolean;
  /** The run does not start if this has fired by its turn. */
  readonly signal?: AbortSignal | undefined;
}

interface PerformOptions extends RunOptions, Repetition {
  /** Runs just ahead of the steps, with no other request in between. */
  before?(): unknown;
  /** Runs once they have succeeded, before any other request can meet their objects. */
  after(outcome: Outcome): void | Promise<void>;
}

/** Performs the steps, and describes their results. */
export async function runSteps(context: Context, steps: readonly Step[], options: RunOptions = {}): Promise<RunResult> {
  let described: StepResult[] = [];
  const after = ({ calls }: Outcome) => void (described = calls.map(describe));
  const { milliseconds } = await performSteps(context, steps, { ...options, after });
  return { steps: described, milliseconds };
}

/** Checks all steps, submits them to the context's stream and waits. If that fails, results that were new go again. */
export function performSteps(context: Context, steps: readonly Step[], options: PerformOptions): Promise<Outcome> {
  const blame = (error: unknown, index: number) => options.numbered ? aboutStep(error, index, steps[index]!) : error;
  return context.whenIdle(async () => {
    await options.before?.();
    using preparation = new Preparation(context, steps, options);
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
      const outcome = await runCalls(preparation.calls, stream, retired, blame);
      verify();
      newResults.move();
      await options.after(outcome);
      return outcome;
    }, newResults);
  }, options.signal);
}

async function runCalls(
  calls: readonly Call[],
  stream: StreamHandle,
  retired: DisposableStack,
  blame: (error: unknown, index: number) => unknown,
): Promise<Outcome> {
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
  calls.forEach(setSizes);
  return { calls, milliseconds };
}

/** VPI does not say whether an algorithm with a known result size sets it. */
function setSizes({ results, workspace: { scratch: { plan } } }: Call): void {
  for (const role in plan.arrayResults) {
    const array = results[role], { size } = plan.arrayResults[role]!;
    if (array?.kind === "array" && size !== undefined && size !== array.size) array.resize(size);
  }
}

function describe({ results, workspace: { scratch: { plan } } }: Call): StepResult {
  const truncated = Object.entries(plan.arrayResults).flatMap(([role, { truncates }]) => {
    const array = results[role];
    return array?.kind === "array" && truncates && array.size === array.capacity ? [array.id] : [];
  });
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
