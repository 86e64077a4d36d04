/** Feeds, stored pipelines, readers and tickets. */
import type { Context } from "../store/context.ts";
import type { TransferBudget } from "../transfer/budget.ts";
import { Studio } from "./studio.ts";

export class Video {
  readonly #studios = new WeakMap<Context, Studio>();
  readonly #budget: TransferBudget;
  readonly #stopping: AbortSignal;

  constructor(budget: TransferBudget, stopping: AbortSignal) {
    this.#budget = budget;
    this.#stopping = stopping;
  }

  of(context: Context): Studio {
    if (!this.#studios.has(context)) this.#studios.set(context, new Studio(context, this.#budget, this.#stopping));
    return this.#studios.get(context)!;
  }
}
