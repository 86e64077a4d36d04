import { ServiceError } from "../base/errors.ts";
import type { Region, RegionUse } from "./region.ts";
import type { StoredObject } from "./stored_object.ts";

/**
 * Watches the regions under an operation's objects. Where one is cut, VPI's threads read zeros, and what they have
 * written by then cannot be taken back. So the operation fails, and its results are marked as not to be read.
 */
export class RegionWatch implements Disposable {
  readonly #revisions: Map<StoredObject, number>;
  readonly #uses = new Map<Region, RegionUse>();
  readonly #held: DisposableStack;
  #verified = false;

  constructor(objects: readonly StoredObject[]) {
    using held = new DisposableStack();
    this.#revisions = new Map(objects.map((object) => [object, object.revision]));
    for (const { span } of objects) {
      if (span && !this.#uses.has(span.region)) this.#uses.set(span.region, held.use(span.region.use()));
    }
    this.#held = held.move();
  }

  /** Call it when the results are written. Only the first call looks. */
  verify(): void {
    if (this.#verified) return;
    this.#verified = true;
    for (const [region, use] of this.#uses) {
      try {
        use.verify();
      } catch (error) {
        this.#spoilResults(region.id);
        throw error;
      }
    }
    // A result has a new revision by now, so one that is still marked was an input.
    const input = this.#revisions.keys().find((object) => object.spoiledBy !== undefined);
    if (!input) return;
    this.#spoilResults(input.spoiledBy!);
    throw spoiled(input);
  }

  #spoilResults(region: string): void {
    for (const [object, revision] of this.#revisions) {
      // What the region itself holds is up to whoever makes its file whole again.
      if (object.revision !== revision && object.span?.region.id !== region) object.spoil(region);
    }
  }

  [Symbol.dispose](): void {
    this.#held.dispose();
  }
}

export function spoiled({ title, spoiledBy }: StoredObject): ServiceError {
  return new ServiceError(
    "region_damaged",
    `${title} was computed while the file of the region "${spoiledBy}" was cut. Compute or write it again`,
  );
}
