import type { Context } from "../store/context.ts";
import type { TransferBudget } from "../transfer/budget.ts";
import { Feed } from "./feed.ts";
import type { Source } from "./frames.ts";
import type { Reference } from "./pipelines/pipeline.ts";
import { Pipelines } from "./pipelines/registry.ts";
import { Audience } from "./readers/audience.ts";
import { Tickets } from "./tickets.ts";

/** All video of one context. */
export class Studio {
  readonly pipelines: Pipelines;
  readonly audience: Audience;
  readonly tickets: Tickets;
  readonly #context: Context;
  readonly #budget: TransferBudget;
  readonly #stopping: AbortSignal;
  readonly #feeds = new Set<Feed>();

  constructor(context: Context, budget: TransferBudget, stopping: AbortSignal) {
    this.#context = context;
    this.#budget = budget;
    this.#stopping = stopping;
    this.pipelines = new Pipelines(context);
    this.audience = new Audience(context, budget, (object) => this.#expects(object));
    this.tickets = new Tickets(context);
  }

  async feed(id: string, source: Source): ReturnType<Feed["receive"]> {
    using _claim = this.#context.claim("feeds");
    const { pipelines } = this;
    const feed = new Feed(this.#context, id, { budget: this.#budget, stopping: this.#stopping, pipelines });
    this.#feeds.add(feed);
    return await feed.receive(source).finally(() => this.#feeds.delete(feed));
  }

  /** Throws unless the object exists, or a feed or pipeline is to make it: a viewer may be quicker than the camera. */
  checkExpected(object: Reference): void {
    if (!this.#expects(object)) this.#context[`${object.kind}s`].get(object.id);
  }

  #expects(object: Reference): boolean {
    const isFed = object.kind === "image" && this.#feeds.values().some(({ id }) => id === object.id);
    return isFed || this.pipelines.expects(object);
  }
}
