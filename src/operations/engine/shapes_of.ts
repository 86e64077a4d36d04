/** Between the library's formats and the plain shapes of planning. */
import { IMAGE_FORMATS } from "../../../ffi/abi/formats.ts";
import type { ImageShape } from "../../../ffi/handles/image.ts";
import type { Library } from "../../../ffi/handles/library.ts";
import type { StoredArray } from "../../store/arrays/stored_array.ts";
import type { StoredImage } from "../../store/images/stored_image.ts";
import type { ArrayPlace } from "../planning/planner.ts";
import type { Place } from "../planning/route.ts";
import { encodingIn, type Shape } from "../planning/shapes.ts";

export type Stored = StoredImage | StoredArray;

export function placeOf(object: Stored): Place | ArrayPlace {
  const { backends } = object;
  if (object.kind === "array") return { type: object.type, capacity: object.capacity, backends };
  const { width, height, format: { name, value, colorSpec } } = object;
  const encoding = colorSpec && value !== IMAGE_FORMATS[name] ? encodingIn(name, colorSpec) : { format: name };
  return { width, height, ...encoding, backends };
}

/** Of each image that holds it. */
export function imageShapeOf(library: Library, { width, height, format, colorSpec, split }: Shape): ImageShape {
  return { width, height, format: colorSpec ? library.formatIn(format, colorSpec) : library.format(split ?? format) };
}
