/** Lets a download read an image where it lies, and makes its copy only when somebody else needs the image. */
import type { Mapping } from "../../ffi/handles/buffer.ts";
import { Gate } from "../../ffi/host/gate.ts";
import type { HostHelper } from "../../ffi/host/helper.ts";
import type { Pitched } from "../../ffi/host/rows.ts";
import { MiB } from "../base/limits.ts";
import type { Chunks } from "../transfer/chunks.ts";
import type { StoredImage } from "./images/stored_image.ts";
import { copyOut, type Part, placesOf } from "./rows.ts";
import type { StoredObject } from "./stored_object.ts";

/** A shorter copy costs less than a loan. */
const LEAST_BYTES = MiB / 4;
/** Of all loans in a context. A recall copies them without a pause. */
const MOST_BYTES = 32 * MiB;
/** A copy runs at most so far ahead of what is asked for. */
const STEP_BYTES = 128 * 1024;

/** A copy that is put off. Dispose of it before its chunks go to anybody else. */
export class Loan implements Disposable {
  /** The part's blocks in the image's memory. They are for other threads, and only behind {@link gate}. */
  readonly planes: readonly Pitched[];
  readonly gate = new Gate();
  readonly #steps: Iterator<number>;
  readonly #end: DisposableStack;
  #copied = 0;

  /** @param end Ends the lock under `mapping`. */
  constructor(helper: HostHelper, mapping: Mapping, part: Part, chunks: Chunks, end: DisposableStack) {
    this.#end = end;
    end.defer(() => this.gate.close(helper));
    this.planes = placesOf(mapping, part.blocks);
    this.#steps = copyOut(helper, mapping, part, chunks, STEP_BYTES);
  }

  /** How many bytes the chunks hold already. */
  get filled(): number {
    return this.#copied;
  }

  /** Sees to it that the chunks hold at least their first so many bytes. With all of them, the loan ends. */
  fill(bytes = Infinity): void {
    while (this.#copied < bytes && !this.#end.disposed) {
      const step = this.#steps.next();
      this.#copied = step.done ? Infinity : step.value;
      if (step.done) this.#end.dispose();
    }
  }

  [Symbol.dispose](): void {
    this.#end.dispose();
  }
}

/** The loans of one context. */
export class Loans {
  readonly #helper: HostHelper;
  /** With the root of each one's image. */
  readonly #loans = new Map<Loan, StoredImage>();

  constructor(helper: HostHelper) {
    this.#helper = helper;
  }

  /** Undefined if the part had better be copied at once. Call it when the image is not busy, and admits a reader. */
  lend(image: StoredImage, part: Part, chunks: Chunks): Loan | undefined {
    // Another process may write a wrapper without asking.
    if (image.span || part.byteLength < LEAST_BYTES) return undefined;
    const bytes = this.#loans.values().reduce((sum, root) => sum + root.ownBytes, image.root.ownBytes);
    if (bytes > MOST_BYTES) return undefined;
    const end = new DisposableStack();
    const loan = new Loan(this.#helper, image.keepMapped(end), part, chunks, end);
    this.#loans.set(loan, image.root);
    end.defer(() => this.#loans.delete(loan));
    return loan;
  }

  /** Ends the loans of these objects' memory, or all, with their copies made. */
  recall(objects?: readonly (StoredObject | undefined)[]): void {
    for (const [loan, root] of this.#loans) if (objects?.some((it) => it?.root === root) ?? true) loan.fill();
  }
}
