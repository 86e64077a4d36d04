/** The forms in which readers get an object. */
import * as codecs from "../../codecs/mod.ts";
import { checkJsonHolds } from "../../store/arrays/json_limit.ts";
import type { StoredArray } from "../../store/arrays/stored_array.ts";
import type { Context } from "../../store/context.ts";
import { selectPart } from "../../store/images/geometry.ts";
import type { StoredImage } from "../../store/images/stored_image.ts";
import type { Part } from "../../store/rows.ts";
import { copyWhole } from "../../store/snapshots.ts";
import type { StoredObject } from "../../store/stored_object.ts";
import type { Transfer } from "../../transfer/transfer.ts";

export interface Rendering<Stored extends StoredObject> {
  readonly kind: Stored["kind"];
  /** Readers of one object whose keys are equal get the same bytes. */
  readonly key: string;
  find(context: Context, id: string): Stored | undefined;
  /** What to copy. Throws if this form cannot hold it. */
  select(object: Stored): Part;
  /** `object` may have changed or gone since `data` was copied. The result lies outside `memory`. */
  encode(object: Stored, data: Uint8Array, memory: Transfer): Uint8Array | Promise<Uint8Array>;
}

const IMAGES = {
  kind: "image" as const,
  find: (context: Context, id: string) => context.images.find(id),
  select: (image: StoredImage) => selectPart(image),
};

export const RAW_FRAMES: Rendering<StoredImage> = { ...IMAGES, key: "raw", encode: (_, data) => data.slice() };

export function pictures(settings: { width?: number; height?: number; quality?: number }): Rendering<StoredImage> {
  const { width, height, quality = 80 } = settings;
  return {
    ...IMAGES,
    key: `jpeg ${width} ${height} ${quality}`,
    async encode(image, data, allowance) {
      const { shape } = selectPart(image);
      const options = { quality, allowance, stretch: true, size: codecs.shrunkSize(shape, { width, height }) };
      const jpeg = await codecs.encodeImageFile({ ...shape, data }, "jpeg", options);
      image.context.platform.counters.pictures_encoded++;
      return new Uint8Array(jpeg);
    },
  };
}

export const ELEMENTS: Rendering<StoredArray> = {
  kind: "array",
  key: "json",
  find: (context, id) => context.arrays.find(id),
  select(array) {
    const part = array.select();
    checkJsonHolds(array, part);
    return part;
  },
  encode: ({ type }, data) => codecs.encodeArrayJson(type, data),
};

/**
 * Copies an object that no operation uses, and gives the step that encodes the copy. Call it within `memory.whenRoom`.
 */
export async function copyFor<Stored extends StoredObject>(
  rendering: Rendering<Stored>,
  object: Stored,
  memory: Transfer,
): Promise<() => Uint8Array | Promise<Uint8Array>> {
  const data = await copyWhole(object, rendering.select(object), memory);
  return () => rendering.encode(object, data, memory);
}
