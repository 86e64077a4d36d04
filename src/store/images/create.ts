/** The ways in which an image with memory of its own, or a region's, comes to be. */
import type { ColorSpecName } from "../../../ffi/abi/color.ts";
import type { Flags } from "../../../ffi/handles/binding.ts";
import { ImageHandle, type ImageShape } from "../../../ffi/handles/image.ts";
import { type BackendRequest, chooseBackends, defaultBackends } from "../backends.ts";
import type { Context } from "../context.ts";
import { invalid, ServiceError } from "../../base/errors.ts";
import type { Chunks } from "../../transfer/chunks.ts";
import { checkRowLength, describeShape, paddedBytes, sameShape, selectPart } from "./geometry.ts";
import { StoredImage } from "./stored_image.ts";
import { type ImageMemory, placeImage } from "../placement.ts";

export interface ImageOptions extends BackendRequest {
  readonly id?: string | undefined;
  readonly exclusiveStreamAccess?: boolean | undefined;
  readonly restrictMemUsage?: boolean | undefined;
  readonly memory?: ImageMemory | undefined;
  readonly colorSpec?: ColorSpecName | undefined;
}

export function createImage(context: Context, shape: ImageShape, options: ImageOptions = {}): StoredImage {
  const { memory, colorSpec, restrictMemUsage } = options;
  const id = context.images.freeId(options.id);
  const backends = chooseBackends(options, context.backends, context.title) ?? defaultBackends(context.backends);
  const flags = { ...options, backends };
  if (memory) return context.images.add(wrapImage(context, id, shape, memory, flags));
  if (colorSpec) {
    throw invalid("colorSpec", 'VPI takes a colour spec only for a wrapper. Add "memory", or leave it out');
  }
  const lockable = !restrictMemUsage || shape.format.memLayout === "PITCH_LINEAR";
  return allocateImage(context, id, shape, flags, { fill: (image) => lockable && image.zero() });
}

/**
 * Adds an image with memory of its own, once `fill` has given that its content.
 *
 * @param replaces It takes the place of the image that has this id, which the caller then destroys.
 */
export function allocateImage(
  context: Context,
  id: string,
  shape: ImageShape,
  flags: Flags,
  { fill, replaces }: { fill?: (image: StoredImage) => void; replaces?: boolean } = {},
): StoredImage {
  using undo = new DisposableStack();
  const claim = undo.use(context.claim("images", paddedBytes(shape), replaces));
  checkRowLength(shape);
  const handle = undo.use(ImageHandle.create(context.handle, shape, flags));
  const image = new StoredImage({ context, id, handle, claim }, shape.format.name);
  fill?.(image);
  undo.move();
  return context.images.add(image);
}

function wrapImage(context: Context, id: string, shape: ImageShape, memory: ImageMemory, flags: Flags): StoredImage {
  checkRowLength(shape);
  const place = placeImage(context, shape, memory, "memory.");
  using undo = new DisposableStack();
  const claim = undo.use(context.claim("images"));
  const handle = undo.use(ImageHandle.wrap(context.handle, shape, place.placement, flags));
  const image = new StoredImage({ context, id, handle, claim }, shape.format.name, place);
  undo.move();
  return image;
}

/** Throws if {@link putImage} would refuse this shape now. */
export function checkPut(context: Context, id: string, shape: ImageShape, lockId: string | undefined): void {
  const old = context.images.find(id);
  if (!old && lockId !== undefined) {
    throw new ServiceError("unknown_lock", `There is no image "${id}", so the lock in VPI-Lock is gone too`);
  }
  old?.admit("WRITE", lockId);
  if (old && sameShape(old, shape)) return;
  if (old?.anchor || old?.span) {
    throw new ServiceError(
      "wrong_state",
      `${old.title} is a ${old.anchor ? "view" : "wrapper"} of ${describeShape(old)}, and cannot become ` +
        `${describeShape(shape)}. Delete it first, or use another id`,
    );
  }
  old?.checkDeletable("A locked image keeps its size and format");
  context.platform.quota.checkMemory(paddedBytes(shape));
}

/** Makes `id` an image of this shape and content. One of the same shape is written in place and keeps its views. */
export function putImage(
  context: Context,
  id: string,
  shape: ImageShape,
  chunks: Chunks,
  options: { lockId?: string; pitch?: number } = {},
): Promise<{ image: StoredImage; created: boolean }> {
  return context.ordered(() => [context.images.find(id)], (old) => {
    checkPut(context, id, shape, options.lockId);
    const fill = (image: StoredImage) => image.write(selectPart(shape), chunks, options);
    if (old && sameShape(old, shape)) {
      fill(old);
      return { image: old, created: false };
    }
    const backends = old?.backends ?? defaultBackends(context.backends);
    const image = allocateImage(context, id, shape, { backends }, { fill, replaces: old !== undefined });
    old?.destroy();
    return { image, created: !old };
  });
}
