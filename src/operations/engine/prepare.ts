/** Turns steps into calls that VPI will accept, or refuses them before anything has run. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import { mixChannels } from "../../../ffi/algorithms/basic/mix_channels.ts";
import { invalid } from "../../base/errors.ts";
import { defaultBackends, unavailable } from "../../store/backends.ts";
import type { Context } from "../../store/context.ts";
import { idIn, type Operation, type Request, type Role } from "../declaration.ts";
import { planStep } from "../planning/plan.ts";
import type { Named, Plan } from "../planning/planner.ts";
import { provideResult } from "./results.ts";
import { placeOf, type Stored } from "./shapes_of.ts";
import { Scratch, Workspace } from "./workspace.ts";

export interface Step {
  readonly operation: Operation;
  readonly request: Request;
}

/** A step that is ready to run. Objects are by role. */
export interface Call {
  readonly operation: Operation;
  readonly operands: Readonly<Record<string, Stored>>;
  readonly results: Readonly<Record<string, Stored>> & { readonly output: Stored };
  /** All of the above. */
  readonly objects: readonly Stored[];
  readonly workspace: Workspace;
}

export interface Reference {
  readonly role: string;
  readonly kind: Role["kind"];
  readonly id: string;
}

/** What a step reads and what it writes. */
export function stepObjects({ operation, request }: Step): { reads: Reference[]; writes: Reference[] } {
  const named = (roles: Readonly<Record<string, Role>>) =>
    Object.entries(roles).flatMap(([role, { kind }]) => {
      const id = idIn(request, role);
      return id === undefined ? [] : [{ role, kind, id }];
    });
  return { reads: named(operation.operands), writes: named(operation.results) };
}

/** For steps that run again and again. */
export interface Repetition {
  /** A result that no longer fits is made anew instead of being refused. */
  readonly remake?: boolean;
  /** The calls of these steps' last run. One serves again if it finds the same objects. */
  readonly earlier?: readonly Call[];
}

/** Prepares the steps of one run, in order. Disposing of it takes back all that it has made. */
export class Preparation implements Disposable {
  readonly calls: Call[] = [];
  /** Of all calls. */
  readonly objects: Stored[] = [];
  /** Takes back the results that did not exist. */
  readonly newResults = new DisposableStack();
  /** Takes back the parts of workspaces that no output has yet. */
  readonly newWorkspaces = new DisposableStack();
  readonly #context: Context;
  readonly #backends: readonly Backend[];
  readonly #repetition: Repetition;

  constructor(context: Context, steps: readonly Step[], repetition: Repetition) {
    const named = context.backends.filter((backend) => steps.some(({ request }) => request.backend === backend));
    this.#context = context;
    this.#backends = [...defaultBackends(context.backends), ...named];
    this.#repetition = repetition;
  }

  add(step: Step): void {
    const earlier = this.#repetition.earlier?.[this.calls.length];
    const call = earlier && this.#servesAgain(earlier) ? earlier : this.#prepare(step);
    this.calls.push(call);
    this.objects.push(...call.objects);
  }

  /** An object's shape and backends never change, but the memory under a view or a wrapper may. */
  #servesAgain({ objects, results, workspace }: Call): boolean {
    const isSame = (it: Stored) => this.#context[`${it.kind}s`].find(it.id) === it && it.root === it && !it.span;
    if (!objects.every(isSame) || this.#workspaceOf(results.output) !== workspace) return false;
    objects.forEach(checkUnlocked);
    return true;
  }

  #prepare(step: Step): Call {
    const context = this.#context;
    const { operation, request: { backend } } = step;
    const { library } = context.platform;
    if (!library.offers(operation.algorithm)) throw library.lacks(`The operation ${operation.name}`);
    const { reads, writes } = stepObjects(step);
    const operands = byRole(reads, ({ kind, id }) => context[`${kind}s`].get(id));
    if (backend && backend !== "AUTO" && !context.backends.includes(backend)) {
      throw unavailable(context.title, [backend], context.backends);
    }

    const twice = writes.find((it, at) => writes.findIndex(({ kind, id }) => kind === it.kind && id === it.id) < at);
    if (twice) throw invalid(twice.role, `"${twice.id}" is named for two results. Give each its own`);

    const found = byRole(writes, ({ kind, id }) => context[`${kind}s`].find(id));
    const earlier = found.output && this.#workspaceOf(found.output);
    const named = namedOf({ ...operands, ...found });
    const known = earlier?.scratch.key === keyOf(step, named) ? earlier.scratch : undefined;
    const plan = known?.plan ?? this.#plan(step, named);
    const results = byRole(writes, (reference) => this.#result(reference, plan, operands)) as Call["results"];
    checkAccess(operation, operands, results);

    // The key of the next such request, which will find the results there.
    const scratch = known ?? new Scratch(context, plan, keyOf(step, namedOf({ ...operands, ...results })));
    const workspace = Workspace.after(
      results.output === found.output ? earlier : undefined,
      scratch,
      this.newWorkspaces,
    );
    return {
      operation,
      operands,
      results,
      objects: [...Object.values(operands), ...Object.values(results)],
      workspace,
    };
  }

  #plan({ operation, request }: Step, named: Named): Plan {
    const { backends, title, platform: { library } } = this.#context;
    const plan = planStep(operation, request, named, {
      backends,
      version: library.info.version,
      runsAllOnCpu: library.runsAllOnCpu,
      canMix: library.offers(mixChannels),
      hasFormat: (format) => library.hasFormat(format),
    });
    if (!backends.includes(plan.backend)) throw unavailable(title, [plan.backend], backends);
    return plan;
  }

  #result(reference: Reference, plan: Plan, operands: Call["operands"]): Stored {
    const wanted = plan.images[reference.role] ?? plan.arrayResults[reference.role]!;
    const writers = plan.after.filter(({ to }) => to === wanted).map(({ backend }) => backend);
    const backends = [...new Set([...this.#backends, plan.backend, ...writers])];
    const { remake = false } = this.#repetition;
    const mayReplace = (old: Stored) => remake && ![...this.objects, ...Object.values(operands)].includes(old);
    return provideResult(this.#context, reference.id, wanted, { backends, mayReplace, undo: this.newResults });
  }

  /** As it will be when the steps so far have run. */
  #workspaceOf(output: Stored): Workspace | undefined {
    const workspace = this.calls.findLast(({ results }) => results.output === output)?.workspace ?? output.attachment;
    return workspace instanceof Workspace ? workspace : undefined;
  }

  [Symbol.dispose](): void {
    this.newWorkspaces.dispose();
    this.newResults.dispose();
  }
}

function byRole<T>(references: readonly Reference[], get: (reference: Reference) => T): Record<string, T> {
  return Object.fromEntries(references.map((reference) => [reference.role, get(reference)]));
}

function namedOf(objects: Readonly<Record<string, Stored | undefined>>): Named {
  return Object.fromEntries(Object.entries(objects).map(([role, object]) => [role, object ? placeOf(object) : null]));
}

/** All that a plan depends on. Ids do not count, so frames may take turns as its input. */
function keyOf({ operation, request }: Step, named: Named): string {
  return JSON.stringify([operation.name, { ...request, ...named }]);
}

function checkAccess(operation: Operation, operands: Call["operands"], results: Call["results"]): void {
  const seen = Object.entries(operands);
  for (const [role, result] of Object.entries(results)) {
    for (const [otherRole, other] of seen) {
      const operand = operation.operands[otherRole];
      if (other === result && operand?.kind === "array" && operand.mayBeResult) continue;
      if (!overlap(result, other)) continue;
      const message = `The ${role} "${result.id}" overlaps the ${otherRole} "${other.id}"`;
      throw invalid(role, `${message}. Write to another ${result.kind}`);
    }
    seen.push([role, result]);
  }
  for (const [, object] of seen) {
    checkUnlocked(object);
    object.refresh();
  }
}

function checkUnlocked(object: Stored): void {
  object.locks.checkUnlocked(object, "An operation needs it unlocked, also by your own locks");
}

function overlap(a: Stored, b: Stored): boolean {
  return a.kind === "image" ? a.overlaps(b) : a.sharesMemoryWith(b);
}
