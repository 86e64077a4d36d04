import { bytesOf, type ElementType } from "../../ffi/abi/elements.ts";
import type { Slot } from "./copy_values.ts";
import { product } from "./npy/dtype.ts";
import { SAMPLES } from "./samples.ts";

/** JSON asks once for each element. */
const KNOWN = new Map<ElementType, readonly Slot[] | undefined>();

/** Each number of an array element in memory order, if all are of one kind and so need no names. */
export function plainSlotsOf(element: ElementType): readonly Slot[] | undefined {
  if (!KNOWN.has(element)) {
    const slots = slotsOf(element, 0);
    KNOWN.set(element, slots.every(({ sample }) => sample === slots[0]!.sample) ? slots : undefined);
  }
  return KNOWN.get(element);
}

function slotsOf(element: ElementType, offset: number): Slot[] {
  if (typeof element === "string") return [{ sample: SAMPLES[element], offset }];
  return element.fields.flatMap((field) =>
    Array.from({ length: product(field.shape) }, (_, index) => offset + field.offset + index * bytesOf(field.type))
      .flatMap((start) => slotsOf(field.type, start))
  );
}
