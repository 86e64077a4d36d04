import { VpiError } from "../../ffi/errors.ts";
import type { Mapping } from "../../ffi/handles/buffer.ts";
import type { ImageHandle } from "../../ffi/handles/image.ts";
import { MiB } from "../base/limits.ts";
import { selectPart } from "../store/images/geometry.ts";
import type { StoredImage } from "../store/images/stored_image.ts";
import { copyIn, type Part, rowsBetween } from "../store/rows.ts";
import type { TransferBudget } from "../transfer/budget.ts";
import { byteLengthOf, type Chunks, slice } from "../transfer/chunks.ts";

/** A smaller image is written sooner than this would save, and a larger one must be written with pauses. */
const BYTES = { least: MiB / 4, most: 32 * MiB };

/**
 * A second VPI image behind one that a feed writes. It takes the next frame while that arrives and a pipeline works on
 * the last, and then the two change places. It counts as in flight, and goes when others need that memory.
 */
export class Spare implements Disposable {
  readonly #image: StoredImage;
  readonly #part: Part;
  readonly #held = new DisposableStack();
  readonly #owned: Disposable;
  #handle: ImageHandle;
  /** Stands for the frame that it holds, or holds the start of. */
  #frame: object | undefined;
  #written = 0;
  /** While that frame is incomplete. */
  #mapping: Mapping | undefined;

  /** Undefined unless the image can do with one, and there is plenty of room. */
  static behind(image: StoredImage, budget: TransferBudget): Spare | undefined {
    const bytes = image.ownBytes;
    if (bytes < BYTES.least || bytes > BYTES.most || !image.isAlone || !image.backends.includes("CPU")) {
      return undefined;
    }
    if (budget.describe().bytes + bytes > budget.limits.maxInFlight / 2) return undefined;
    try {
      return new Spare(image, budget);
    } catch (error) {
      if (error instanceof VpiError) return undefined;
      throw error;
    }
  }

  private constructor(image: StoredImage, budget: TransferBudget) {
    const { context, ownBytes } = image;
    this.#image = image;
    this.#part = selectPart(image);
    this.#handle = image.handle.createTwin();
    this.#held.use(budget.takeUntilNeeded(ownBytes, () => this[Symbol.dispose]()));
    this.#held.defer(() => {
      this.#unlock();
      context.discard(this.#handle, ownBytes);
    });
    this.#owned = context.own(this.#held);
  }

  get isTaken(): boolean {
    return this.#frame !== undefined;
  }

  /** Whether the two can still change places. */
  isBehind(image: StoredImage | undefined): boolean {
    return !this.#held.disposed && image === this.#image && image.isAlone;
  }

  /** Writes the rows that have come, unless it holds an earlier frame. `start` grows from call to call. */
  begin(frame: object, start: Uint8Array, pitch: number | undefined): void {
    if (!this.#held.disposed && (this.#frame ?? frame) === frame) this.#write(frame, [start], pitch);
  }

  /** Writes the rest of a whole frame, in the place of any other. */
  finish(frame: object, chunks: Chunks, pitch: number | undefined): void {
    this.#write(frame, chunks, pitch);
    this.#unlock();
  }

  /** Makes a finished frame the image's content, if it can. Call it from `Context.ordered`. */
  show(frame: object, image: StoredImage | undefined): boolean {
    if (this.#frame !== frame) return false;
    this.#frame = undefined;
    // The holder of a lock keeps the memory that it has.
    if (!this.isBehind(image) || this.#image.locks.mapping) return false;
    this.#handle = this.#image.exchange(this.#handle);
    return true;
  }

  [Symbol.dispose](): void {
    this.#owned[Symbol.dispose]();
  }

  #write(frame: object, chunks: Chunks, pitch: number | undefined): void {
    if (this.#frame !== frame) [this.#frame, this.#written] = [frame, 0];
    const rows = rowsBetween(this.#part, this.#written, byteLengthOf(chunks), pitch);
    const mapping = this.#mapping ??= this.#handle.lock("WRITE");
    const { helper } = this.#image.context.platform.library;
    Array.from(copyIn(helper, mapping, rows, slice(chunks, this.#written), pitch));
    this.#written += rows.byteLength;
  }

  #unlock(): void {
    if (this.#mapping) this.#handle.unlock();
    this.#mapping = undefined;
  }
}
