import type { ArrayTypeName } from "../../../ffi/abi/elements.ts";
import type { ArrayHandle } from "../../../ffi/handles/array.ts";
import type { Mapping } from "../../../ffi/handles/buffer.ts";
import { invalid, ServiceError } from "../../base/errors.ts";
import { byteLengthOf, type Chunks } from "../../transfer/chunks.ts";
import { type ArrayMemory, type ArrayPlace, placeArray } from "../placement.ts";
import { copyIn, type Part } from "../rows.ts";
import { type ObjectParts, StoredObject } from "../stored_object.ts";

export interface ArraySelection {
  readonly offset?: number | undefined;
  readonly count?: number | undefined;
}

/** An array that owns its memory or wraps a region's. */
export class StoredArray extends StoredObject<ArrayHandle> {
  readonly kind = "array";
  readonly type: ArrayTypeName;
  readonly capacity: number;
  #strideBytes: number;
  #size: number;
  #memory: ArrayPlace["memory"] | undefined;

  constructor(parts: ObjectParts<ArrayHandle>, readonly elementBytes: number, place?: ArrayPlace) {
    const described = parts.handle.describe();
    super(parts, described);
    this.type = described.type;
    this.capacity = described.capacity;
    this.#strideBytes = described.strideBytes;
    this.#size = parts.handle.size;
    if (place) this.#place(place);
  }

  get root(): StoredArray {
    return this;
  }

  /** As of the last change. VPI is not asked each time, since a stream may be writing its answer. */
  get size(): number {
    return this.#size;
  }

  override changed(): void {
    super.changed();
    this.#size = this.handle.size;
  }

  describe(listed = false) {
    const { id, type, size, capacity, elementBytes } = this;
    const layout = { strideBytes: this.#strideBytes, elementBytes, memory: this.#memory ?? null };
    return { id, kind: "array" as const, type, size, capacity, ...layout, ...this.describeShared(listed) };
  }

  resize(size: number, lockId?: string): void {
    if (size > this.capacity) throw invalid("size", `A size of ${size} exceeds the capacity of ${this.capacity}`);
    this.locks.admit(this, "WRITE", lockId);
    using _kept = this.locks.keep();
    this.handle.size = size;
    this.changed();
  }

  /** The elements that a read gets. */
  select(selection: ArraySelection = {}): Part {
    const offset = this.#offsetOf(selection);
    const { count = this.size - offset } = selection;
    if (offset + count > this.size) {
      throw invalid("count", `${count} elements from ${offset} reach past the array's size of ${this.size}`);
    }
    return this.#part(offset, count);
  }

  /** The most bytes that a write can take. */
  room(selection: ArraySelection): number {
    const offset = this.#offsetOf(selection);
    const { count = this.capacity - offset } = selection;
    if (offset + count > this.capacity) {
      throw invalid("count", `${count} elements from ${offset} reach past the array's capacity of ${this.capacity}`);
    }
    return count * this.elementBytes;
  }

  checkLength(selection: ArraySelection, length: number): void {
    const { elementBytes, type } = this;
    const room = this.room(selection);
    const count = length / elementBytes;
    const wrong = (rule: string) => new ServiceError("wrong_length", `The body has ${length} bytes${rule}`);
    if (selection.count !== undefined && length !== room) {
      throw wrong(`, but count=${selection.count} elements of ${type} take ${room}`);
    }
    if (!Number.isInteger(count)) {
      throw wrong(`, which is not a multiple of the ${elementBytes} that one ${type} takes`);
    }
    if (length > room) {
      const from = selection.offset ? ` from offset ${selection.offset}` : "";
      throw wrong(` (${count} elements), but a capacity of ${this.capacity} leaves room for ${room}${from}`);
    }
  }

  /** Without a selection, the elements replace all that the array had. It completes as `read` does. */
  write(selection: ArraySelection, chunks: Chunks, lockId?: string): Promise<void> {
    const length = byteLengthOf(chunks);
    this.checkLength(selection, length);
    const { offset = 0 } = selection;
    const count = length / this.elementBytes;
    const replaces = selection.offset === undefined && selection.count === undefined;
    const part = this.#part(offset, count);
    const setSize = () => void (this.#size = this.handle.size = replaces ? count : Math.max(this.size, offset + count));
    const { helper } = this;
    return this.copy("READ_WRITE", lockId, function* (mapping) {
      yield* copyIn(helper, mapping, part, chunks);
      setSize();
    });
  }

  /** The size stays as it is unless `memory` has one. */
  rebind(memory: ArrayMemory): void {
    this.checkRebindable();
    const place = placeArray(this.context, this, { ...memory, size: memory.size ?? this.size });
    this.handle.setWrapper(this, place.placement);
    this.#place(place);
    this.#strideBytes = this.handle.describe().strideBytes;
    this.changed();
  }

  protected within(rootMapping: Mapping): Mapping {
    return rootMapping;
  }

  protected detach(): void {
    this.context.arrays.remove(this);
  }

  #offsetOf({ offset = 0 }: ArraySelection): number {
    if (offset > this.size) throw invalid("offset", `An offset of ${offset} is past the array's size of ${this.size}`);
    return offset;
  }

  #part(first: number, count: number): Part {
    const rowBytes = this.elementBytes;
    const blocks = [{ plane: 0, first, count, indent: 0, rowBytes }];
    return { blocks, byteLength: count * rowBytes, whole: count === this.size };
  }

  #place({ span, memory }: ArrayPlace): void {
    this.wrap(span);
    this.#memory = memory;
  }
}
