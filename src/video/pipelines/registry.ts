import { logFailure } from "../../base/background.ts";
import { ServiceError, tooLarge } from "../../base/errors.ts";
import { toServiceError } from "../../base/to_service_error.ts";
import { quote } from "../../base/wording.ts";
import type { Outcome } from "../../operations/engine/run.ts";
import type { Context } from "../../store/context.ts";
import { checkNoCircle } from "./circles.ts";
import { type Definition, Pipeline, type Reference, type Run } from "./pipeline.ts";
import { type Causes, Trigger } from "./trigger.ts";

interface Entry {
  readonly pipeline: Pipeline;
  readonly trigger: Trigger | undefined;
  readonly owned: Disposable;
}

/** The stored pipelines of one context. All their runs go through here. */
export class Pipelines {
  readonly #context: Context;
  readonly #entries = new Map<string, Entry>();
  #causes: Causes = [];

  constructor(context: Context) {
    this.#context = context;
  }

  list(): Pipeline[] {
    return [...this.#entries.values()].map(({ pipeline }) => pipeline);
  }

  get(id: string): Pipeline {
    return this.#entry(id).pipeline;
  }

  put(id: string, definition: Definition): { pipeline: Pipeline; created: boolean } {
    const context = this.#context, { library, limits: { maxPipelineSteps } } = context.platform;
    const { steps } = definition;
    if (steps.length > maxPipelineSteps) {
      throw tooLarge("The number of steps", steps.length, maxPipelineSteps, "--max-pipeline-steps");
    }
    const lacking = steps.find(({ operation }) => !library.offers(operation.algorithm));
    if (lacking) throw library.lacks(`The operation ${lacking.operation.name}`);
    const pipeline = new Pipeline(context, id, definition);
    checkNoCircle(pipeline, this.list().filter((other) => other.id !== id));

    const old = this.#entries.get(id);
    const parts = new DisposableStack();
    parts.use(context.claim("pipelines", 0, old !== undefined));
    parts.use(pipeline);
    const trigger = pipeline.live ? parts.use(this.#triggerFor(pipeline)) : undefined;
    old?.owned[Symbol.dispose]();
    this.#entries.set(id, { pipeline, trigger, owned: context.own(parts) });
    return { pipeline, created: !old };
  }

  /** A run that is under way finishes, and the outputs stay. */
  delete(id: string): void {
    this.#entry(id).owned[Symbol.dispose]();
    this.#entries.delete(id);
  }

  /** Whether a pipeline's next run would make this object, or wait for it. */
  expects({ kind, id }: Reference): boolean {
    return this.list().some(({ input, outputs }) =>
      (kind === "image" && id === input) || outputs.some((output) => output.kind === kind && output.id === id)
    );
  }

  /** The image had a frame that was never written, as the next one came first. */
  skipFrameOf(image: string): void {
    for (const pipeline of this.list()) if (isLiveOn(pipeline, image)) pipeline.skip(1);
  }

  hasLiveOn(image: string): boolean {
    for (const { pipeline } of this.#entries.values()) if (isLiveOn(pipeline, image)) return true;
    return false;
  }

  async run(pipeline: Pipeline, run: Run, causes: () => Causes = () => []): Promise<Outcome> {
    let own: Causes | undefined;
    const started = () => {
      this.#causes = own = [...causes(), pipeline];
      const entry = this.#entries.get(pipeline.id);
      if (entry?.pipeline === pipeline) entry.trigger?.caughtUp(run.picture !== undefined);
    };
    try {
      return await pipeline.run({ ...run, started });
    } finally {
      if (this.#causes === own) this.#causes = [];
    }
  }

  #triggerFor(pipeline: Pipeline): Trigger {
    // The pipeline shows a failure. Only one that is the service's own fault is for the log.
    const note = (error: unknown) => {
      if (toServiceError(error).code === "internal") logFailure(this.#context.platform.log, pipeline.title, error);
    };
    return new Trigger(pipeline, {
      causes: () => this.#causes,
      run: (causes) => this.run(pipeline, { signal: pipeline.ended }, causes).then(() => {}, note),
    });
  }

  #entry(id: string): Entry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    throw new ServiceError("not_found", `There is no pipeline ${quote(id)} in the context "${this.#context.id}"`);
  }
}

function isLiveOn({ live, input }: Pipeline, image: string): boolean {
  return live && input === image;
}
