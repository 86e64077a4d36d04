/** Finds or makes the objects that a step writes. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import { ServiceError } from "../../base/errors.ts";
import { createArray } from "../../store/arrays/create.ts";
import type { Context } from "../../store/context.ts";
import { allocateImage } from "../../store/images/create.ts";
import type { ArrayResult } from "../declaration.ts";
import { sameSize, type Shape } from "../planning/shapes.ts";
import { imageShapeOf, placeOf, type Stored } from "./shapes_of.ts";

export interface NewResults {
  readonly backends: readonly Backend[];
  /** Whether one that does not fit may make way. */
  mayReplace(old: Stored): boolean;
  /** Takes a new one back if the work is not done after all. */
  readonly undo: DisposableStack;
}

export function provideResult(context: Context, id: string, wanted: Shape | ArrayResult, how: NewResults): Stored {
  const { backends, mayReplace, undo } = how;
  const old = ("type" in wanted ? context.arrays : context.images).find(id);
  if (old) {
    const actual = placeOf(old);
    if (fits(actual, wanted)) return old;
    // A view or a wrapper is its maker's choice of memory.
    if (!mayReplace(old) || old.root !== old || old.span) {
      throw new ServiceError(
        "shape_mismatch",
        `${old.title} is ${describe(actual)}, but the output must be ${
          describe(wanted)
        }. Delete it, or name another output`,
      );
    }
    old.checkDeletable("A locked output keeps its size and format");
    old.destroy();
  }
  const made = "type" in wanted
    ? createArray(context, { id, type: wanted.type, capacity: wanted.capacity, backends })
    : allocateImage(context, id, imageShapeOf(context.platform.library, wanted), { backends });
  return undo.adopt(made, () => made.destroy());
}

function fits(actual: Shape | ArrayResult, wanted: Shape | ArrayResult): boolean {
  if ("type" in wanted) return "type" in actual && actual.type === wanted.type && actual.capacity >= roomOf(wanted);
  return "format" in actual && actual.format === wanted.format && sameSize(actual, wanted);
}

function roomOf({ capacity, minCapacity = capacity }: ArrayResult): number {
  return minCapacity;
}

function describe(shape: Shape | ArrayResult): string {
  return "type" in shape
    ? `${shape.type} with room for ${roomOf(shape)}`
    : `${shape.width}x${shape.height} ${shape.format}`;
}
