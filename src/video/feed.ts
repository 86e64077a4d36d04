import { setTimeout } from "node:timers/promises";
import type { ImageShape } from "../../ffi/handles/image.ts";
import { ServiceError } from "../base/errors.ts";
import type { Context } from "../store/context.ts";
import { checkPut, putImage, takesInPlace } from "../store/images/create.ts";
import type { RawFrame } from "../store/images/raw_frames.ts";
import type { FeedStatus } from "../store/images/stored_image.ts";
import type { TransferBudget } from "../transfer/budget.ts";
import { byteLengthOf } from "../transfer/chunks.ts";
import type { Transfer } from "../transfer/transfer.ts";
import { type Picture, receiveFrames, type Source } from "./frames.ts";
import type { Pipelines } from "./pipelines/registry.ts";
import { Rate } from "./rate.ts";
import type { Arrival } from "./split/mod.ts";
import { Spare } from "./spare.ts";
import { afterTriggers, Ending, Sleeper } from "./waiting.ts";

/** Nothing announces that a reader has unlocked. */
const LOCK_POLL_MILLISECONDS = 5;
/** A sender that passes both rates is no camera, and may be held back: reading what is thrown away wastes the cores. */
const FASTEST = { framesPerSecond: 100, bytesPerSecond: 300e6 };

/** In milliseconds, from one frame of the fastest camera to its next. */
function shortestTurn(bytes: number): number {
  return 1000 * Math.min(1 / FASTEST.framesPerSecond, bytes / FASTEST.bytesPerSecond);
}

export class FeedTally implements FeedStatus {
  frames = 0;
  badFrames = 0;
  lastError: string | null = null;
  readonly rate = new Rate();

  describe() {
    const { frames, badFrames, lastError } = this;
    return { frames, badFrames, fps: this.rate.perSecond(), lastError };
  }
}

export interface FeedOptions {
  readonly budget: TransferBudget;
  readonly stopping: AbortSignal;
  readonly pipelines: Pipelines;
}

/**
 * Writes a video's frames into an image. It keeps up with a camera, or the delay would grow in the sender's buffers:
 * while the image is busy or locked, each frame takes the place of the one that waits.
 */
export class Feed {
  readonly #tally = new FeedTally();
  readonly #context: Context;
  readonly #options: FeedOptions;
  readonly #ending: Ending;
  #existed: boolean;
  #waiting: { readonly picture: Picture; readonly memory: Transfer } | undefined;
  #writing: Promise<void> | undefined;
  #spare: Spare | undefined;
  #admittedAt = 0;
  /** Is woken when the frame that waits has been written. */
  readonly #held: Sleeper;

  constructor(context: Context, readonly id: string, options: FeedOptions) {
    this.#context = context;
    this.#options = options;
    this.#ending = new Ending(context.ended, options.stopping);
    this.#held = new Sleeper(this.#ending.signal);
    this.#existed = context.images.find(id) !== undefined;
  }

  async receive(source: Source): Promise<{ frames: number; badFrames: number; trailingBytes: number }> {
    const context = this.#context, { signal } = this.#ending;
    using _ending = this.#ending, _held = this.#held;
    using _watch = context.changes.subscribe("image", this.id, () => this.#find());
    this.#show();
    const take = (frame: Picture | ServiceError, memory: Transfer) => this.#take(frame, memory);
    const arrival: Arrival = {
      admit: (raw) => this.#admit(raw),
      grew: ({ unchangedBytes, pitch }, start, memory) =>
        this.#spare?.begin(memory, start.subarray(0, unchangedBytes), pitch),
    };
    const { budget } = this.#options;
    const trailingBytes = await receiveFrames(source, { context, budget, signal, take, arrival })
      .finally(() => this.#writing).finally(() => this.#spare?.[Symbol.dispose]());
    signal.throwIfAborted();
    return { frames: this.#tally.frames, badFrames: this.#tally.badFrames, trailingBytes };
  }

  /** The image, if it exists yet. Its deletion ends the feed. */
  #find() {
    const image = this.#context.images.find(this.id);
    if (!image && this.#existed) {
      this.#ending.abort(new ServiceError("not_found", `The image "${this.id}" was deleted during its feed`));
    }
    this.#existed ||= image !== undefined;
    return image;
  }

  async #take(picture: Picture | ServiceError, memory: Transfer): Promise<void> {
    if (picture instanceof ServiceError) {
      this.#tally.lastError = `A frame was left out: ${picture.message}`;
      this.#tally.badFrames++;
      this.#context.platform.counters.bad_frames++;
      return this.#show();
    }
    if (this.#waiting) await this.#hold(shortestTurn(byteLengthOf(picture.chunks)));
    if (this.#waiting) {
      this.#waiting.memory.release();
      this.#count();
      this.#options.pipelines.skipFrameOf(this.id);
    }
    this.#spareFor(picture.shape)?.finish(memory, picture.chunks, picture.options.pitch);
    this.#waiting = { picture, memory: memory.retain() };
    this.#writing ??= this.#writeAll();
  }

  /** One is only worth its memory while a pipeline keeps the image busy. */
  #spareFor(shape: ImageShape): Spare | undefined {
    const image = this.#context.images.find(this.id), { pipelines, budget } = this.#options;
    const isWanted = image && takesInPlace(image, shape) && !this.#ending.signal.aborted &&
      pipelines.hasLiveOn(this.id);
    if (isWanted && this.#spare?.isBehind(image)) return this.#spare;
    this.#spare?.[Symbol.dispose]();
    return this.#spare = isWanted ? Spare.behind(image, budget) : undefined;
  }

  /** A frame that finds the spare free goes into it piece by piece, while each is still in the cache. */
  async #admit({ shape, byteLength }: RawFrame): Promise<void> {
    const spare = this.#spareFor(shape);
    if (spare && (spare.isTaken || this.#writing)) {
      await this.#hold(this.#admittedAt + shortestTurn(byteLength) - performance.now());
    }
    this.#admittedAt = performance.now();
  }

  /** Gives the frame that waits a moment more. */
  async #hold(milliseconds: number): Promise<void> {
    if (milliseconds >= 1) await this.#held.until(performance.now() + milliseconds);
  }

  async #writeAll(): Promise<void> {
    const { signal } = this.#ending;
    const patience = this.#context.platform.limits.transferTimeout * 1000;
    let lockedSince: number | undefined;
    do {
      try {
        await this.#context.ordered(() => [this.#find()], (_image) => this.#write(), signal);
        lockedSince = undefined;
        // The run begins first, so that the next frame does not replace this one, and is received while it works.
        if (this.#options.pipelines.hasLiveOn(this.id)) await afterTriggers();
        if (!this.#waiting) this.#held.wake();
      } catch (error) {
        const isLocked = error instanceof ServiceError && error.code === "locked";
        if (!isLocked || performance.now() - (lockedSince ??= performance.now()) > patience) this.#ending.abort(error);
        await setTimeout(LOCK_POLL_MILLISECONDS);
      }
    } while (this.#waiting && !signal.aborted);
    this.#waiting?.memory.release();
    this.#waiting = this.#writing = undefined;
  }

  async #write(): Promise<void> {
    this.#ending.signal.throwIfAborted();
    const { picture: { shape, chunks, options }, memory } = this.#waiting!;
    // A refusal leaves the frame waiting.
    const isInPlace = !checkPut(this.#context, this.id, shape, options.lockId, options.backends);
    this.#waiting = undefined;
    if (isInPlace && this.#spare?.show(memory, this.#find())) memory.release();
    else await putImage(this.#context, this.id, shape, chunks, options).finally(() => memory.release());
    this.#count();
  }

  #count(): void {
    this.#tally.frames++;
    this.#tally.rate.note();
    this.#context.platform.counters.frames_received++;
    this.#show();
  }

  #show(): void {
    const image = this.#find();
    if (image) image.feed = this.#tally;
  }
}
