import { setImmediate } from "node:timers/promises";
import { inBackground } from "../../base/background.ts";
import type { StoredImage } from "../../store/images/stored_image.ts";
import type { Pipeline } from "./pipeline.ts";

/** The pipelines whose runs have led to a change, first to last. */
export type Causes = readonly Pipeline[];

export interface Scheduler {
  /** Of the run that is under way, if it is a stored pipeline's. */
  causes(): Causes;
  /** Runs the pipeline, and asks `started` for the causes when its turn has come. */
  run(started: () => Causes): Promise<void>;
}

/** Runs a live pipeline when its input has changed. However many changes come meanwhile, one run at most is due. */
export class Trigger implements Disposable {
  readonly #pipeline: Pipeline;
  readonly #scheduler: Scheduler;
  readonly #subscription: Disposable;
  #revision: number | undefined;
  /** Since the last run began. */
  #changes = 0;
  #causes: Causes = [];
  #running = false;

  constructor(pipeline: Pipeline, scheduler: Scheduler) {
    this.#pipeline = pipeline;
    this.#scheduler = scheduler;
    this.#subscription = pipeline.context.changes.subscribe("image", pipeline.input, () => this.#changed());
  }

  get #input(): StoredImage | undefined {
    return this.#pipeline.context.images.find(this.#pipeline.input);
  }

  /** A run has begun on the input as it is now. */
  caughtUp(wroteInput: boolean): void {
    this.#pipeline.skip(wroteInput ? this.#changes : Math.max(this.#changes - 1, 0));
    this.#changes = 0;
    this.#revision = this.#input?.revision;
  }

  [Symbol.dispose](): void {
    this.#subscription[Symbol.dispose]();
    this.#changes = 0;
  }

  async #changed(): Promise<void> {
    const pipeline = this.#pipeline, { context } = pipeline, input = this.#input;
    const causes = input && context.isBusy(input) ? this.#scheduler.causes() : [];
    // Views can close a circle that the ids do not show.
    if (!input || causes.includes(pipeline)) return;
    // An operation announces a new output twice, when it makes it and when it has written it.
    await context.ordered(() => [this.#input], (image) => {
      const isBeingWritten = image?.locks.describe().some(({ mode }) => mode !== "READ");
      if (!image || image.revision === this.#revision || isBeingWritten) return;
      this.#revision = image.revision;
      this.#changes++;
      this.#causes = causes;
      if (!this.#running) inBackground(context.platform.log, "running a live pipeline", () => this.#runWhileDue());
    }, pipeline.ended).catch(() => {});
  }

  async #runWhileDue(): Promise<void> {
    const { context, ended } = this.#pipeline;
    this.#running = true;
    context.idle.enter();
    while (this.#changes > 0 && !ended.aborted) {
      // First come those who have waited for the last run: readers of its results, and the newest frame.
      await setImmediate();
      if (this.#changes > 0 && !ended.aborted) await this.#scheduler.run(() => this.#causes);
    }
    context.idle.leave();
    this.#running = false;
  }
}
