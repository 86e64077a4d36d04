import { invalid, ServiceError } from "../../base/errors.ts";
import { toServiceError } from "../../base/to_service_error.ts";
import { either, quote } from "../../base/wording.ts";
import { type Call, type Outcome, performSteps, type Step, stepObjects } from "../../operations/engine/run.ts";
import type { ObjectKind } from "../../store/changes.ts";
import type { Context } from "../../store/context.ts";
import { putImage } from "../../store/images/create.ts";
import type { Picture } from "../frames.ts";
import { Rate } from "../rate.ts";

export interface Definition {
  readonly steps: readonly Step[];
  readonly input?: string | undefined;
  readonly live?: boolean | undefined;
}

export interface Reference {
  readonly kind: ObjectKind;
  readonly id: string;
}

export interface Run {
  /** For the input. Without it, the steps run on what is there. */
  readonly picture?: Picture | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Its turn has come, and the picture is written. */
  started?(): void;
  /** Reads the results before any other run or request can change them. */
  collect?(): void | Promise<void>;
}

/** Steps that are kept under an id, and how their runs have gone. */
export class Pipeline implements Disposable {
  readonly steps: readonly Step[];
  /** The id of an image. */
  readonly input: string;
  readonly live: boolean;
  /** In the order of the steps, with each step's main result last. */
  readonly outputs: readonly Reference[];
  readonly #ending = new AbortController();
  readonly #rate = new Rate();
  readonly #tally = { runs: 0, skipped: 0, failed: 0, lastError: null as string | null, milliseconds: 0 };
  #lastCalls: readonly Call[] = [];

  constructor(readonly context: Context, readonly id: string, { steps, input, live = false }: Definition) {
    const objects = steps.map(stepObjects);
    const images = new Set(objects.flatMap(({ reads }) => reads).filter(isImage).map(({ id }) => id));
    const [first] = images;
    if (first === undefined) throw invalid("steps", "A stored pipeline's input is an image, but no step reads one");
    if (input !== undefined && !images.has(input)) {
      throw invalid("input", `No step reads the image ${quote(input)}. Use ${either([...images].map(quote))}`);
    }
    this.steps = steps;
    this.input = input ?? first;
    this.live = live;
    const isMain = ({ role }: { role: string }) => Number(role === "output");
    this.outputs = objects.flatMap(({ writes }) => writes.toSorted((a, b) => isMain(a) - isMain(b)));
  }

  get title(): string {
    return `The pipeline "${this.id}"`;
  }

  /** Aborts when it is deleted or replaced. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  describe() {
    const { id, input, live } = this;
    const steps = this.steps.map(({ operation, request }) => ({ op: operation.name, ...request }));
    return { id, steps, input, live, ...this.#tally, fps: this.#rate.perSecond() };
  }

  /** The result that has this id, and by default the last step's. */
  output(id: string | undefined): Reference {
    const found = this.outputs.findLast((output) => id === undefined || output.id === id);
    if (found) return found;
    const ids = new Set(this.outputs.map(({ id }) => quote(id)));
    throw invalid("output", `${this.title} does not write ${quote(id!)}. Use ${either([...ids])}`);
  }

  async run({ picture, signal, started, collect }: Run): Promise<Outcome> {
    const { context } = this, { counters } = context.platform, tally = this.#tally;
    const earlier = this.#lastCalls;
    let inSteps = false;
    const before = async () => {
      if (picture) await putImage(context, this.input, picture.shape, picture.chunks, picture.options);
      started?.();
      inSteps = true;
    };
    const after = ({ calls, milliseconds }: Outcome) => {
      this.#lastCalls = calls;
      inSteps = false;
      tally.runs++;
      tally.milliseconds = milliseconds;
      counters.pipeline_runs++;
      this.#rate.note();
      return collect?.();
    };
    try {
      return await performSteps(context, this.steps, { numbered: true, remake: true, earlier, signal, before, after });
    } catch (error) {
      if (inSteps) {
        tally.failed++;
        tally.lastError = toServiceError(error).message;
        counters.pipeline_failures++;
      }
      throw error;
    }
  }

  skip(frames: number): void {
    this.#tally.skipped += frames;
    this.context.platform.counters.pipeline_skips += frames;
  }

  [Symbol.dispose](): void {
    this.#ending.abort(new ServiceError("not_found", `${this.title} was deleted or replaced during the request`));
  }
}

export function isImage({ kind }: Reference): boolean {
  return kind === "image";
}
