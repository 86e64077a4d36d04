/** The ways in which an image with memory of its own, or a region's, comes to be. */
import type { ColorSpecName } from "../../../ffi/abi/color.ts";
import type { Backend } from "../../../ffi/abi/enums.ts";
import { VpiError } from "../../../ffi/errors.ts";
import type { Flags } from "../../../ffi/handles/binding.ts";
import { ImageHandle, type ImageShape } from "../../../ffi/handles/image.ts";
import { type BackendRequest, chooseBackends, defaultBackends } from "../backends.ts";
import type { Context } from "../context.ts";
import { ServiceError, tooLarge } from "../../base/errors.ts";
import { either } from "../../base/wording.ts";
import type { Chunks } from "../../transfer/chunks.ts";
import {
  checkRowLength,
  describeShape,
  inColorSpec,
  isPredefined,
  paddedBytes,
  sameShape,
  selectPart,
} from "./geometry.ts";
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
  const { memory, colorSpec } = options;
  const id = context.images.freeId(options.id);
  const backends = chooseBackends(options, context.backends, context.title) ?? defaultBackends(context.backends);
  const flags = { ...options, backends };
  const allocate = () => {
    if (memory) return context.images.add(wrapImage(context, id, shape, memory, flags));
    return allocateImage(
      context,
      id,
      colorSpec ? inColorSpec(context.platform.library, shape, colorSpec) : shape,
      flags,
    );
  };
  let image: StoredImage;
  try {
    image = allocate();
  } catch (error) {
    const required = options.requireBackends && error instanceof VpiError &&
      error.status === "VPI_ERROR_INVALID_OPERATION";
    throw required ? cannotHold(backends, shape) : error;
  }
  // VPI drops a backend that cannot hold the format, and only some releases can be told to refuse instead.
  const dropped = backends.filter((backend) => !image.backends.includes(backend));
  if (image.backends.length > 0 && !(options.requireBackends && dropped.length > 0)) return image;
  image.destroy();
  throw cannotHold(dropped, shape);
}

function cannotHold(backends: readonly Backend[], { format }: ImageShape): ServiceError {
  const suspects = backends.length > 1 ? backends.filter((backend) => backend !== "CPU") : backends;
  return new ServiceError(
    "backend_unavailable",
    `${either(suspects)} cannot hold an image of ${format.name}. Choose another format, or leave out "backends" ` +
      'and "requireBackends": an operation converts its input as its backend needs',
  );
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
  checkSides(context, shape);
  const handle = undo.use(ImageHandle.create(context.handle, shape, flags));
  const image = new StoredImage({ context, id, handle, claim }, shape.format.name);
  image.wantedBackends = flags.backends;
  fill?.(image);
  if (replaces) image.feed = context.images.find(id)?.feed;
  undo.move();
  return context.images.add(image);
}

/** Algorithms and codecs keep tables and buffers as long as a row or a column. */
export function checkSides({ platform: { limits } }: Context, shape: ImageShape): void {
  for (const side of ["width", "height"] as const) {
    if (shape[side] > limits.maxSide) throw tooLarge(`The ${side}`, shape[side], limits.maxSide, "--max-side");
  }
  checkRowLength(shape);
}

function wrapImage(context: Context, id: string, shape: ImageShape, memory: ImageMemory, flags: Flags): StoredImage {
  checkSides(context, shape);
  const place = placeImage(context, shape, memory, "memory.");
  using undo = new DisposableStack();
  const claim = undo.use(context.claim("images"));
  const handle = undo.use(ImageHandle.wrap(context.handle, shape, place.placement, flags));
  const image = new StoredImage({ context, id, handle, claim }, shape.format.name, place);
  undo.move();
  return image;
}

export interface PutOptions {
  readonly lockId?: string | undefined;
  readonly pitch?: number | undefined;
  /** The image must have these, besides the CPU that writes it. By default it keeps those that it has. */
  readonly backends?: readonly Backend[] | undefined;
}

/** Throws if {@link putImage} would refuse this shape now. Gives the backends of a new image, if one is needed. */
export function checkPut(
  context: Context,
  id: string,
  shape: ImageShape,
  lockId: string | undefined,
  wanted?: readonly Backend[],
): readonly Backend[] | undefined {
  const old = context.images.find(id);
  if (!old && lockId !== undefined) {
    throw new ServiceError("unknown_lock", `There is no image "${id}", so the lock in VPI-Lock is gone too`);
  }
  const request = { backends: wanted, requireBackends: Boolean(wanted?.length) };
  const chosen = chooseBackends(request, context.backends, context.title);
  const backends = chosen && [...new Set(["CPU" as const, ...chosen])];
  const lacking = old && backends?.filter((backend) => !old.wantedBackends.includes(backend)) || [];
  if (lacking.includes("CPU")) old?.locks.admit(old, "WRITE", lockId);
  else old?.admit("WRITE", lockId);
  if (old && lacking.length === 0 && takesInPlace(old, shape)) return undefined;
  if (old?.anchor || old?.span) {
    const change = lacking.length > 0 ? `get the backend ${lacking.join(", ")}` : `become ${describeShape(shape)}`;
    throw new ServiceError(
      "wrong_state",
      `${old.title} is a ${old.anchor ? "view" : "wrapper"} of ${describeShape(old)}, and cannot ${change}. ` +
        "Delete it first, or use another id",
    );
  }
  old?.checkDeletable("A locked image keeps its size and format");
  context.platform.quota.checkMemory(paddedBytes(shape));
  checkSides(context, shape);
  return backends ?? old?.wantedBackends ?? defaultBackends(context.backends);
}

/** A format's name alone leaves the colour spec of a view or wrapper as it is, since neither can be replaced. */
export function takesInPlace(old: StoredImage, shape: ImageShape): boolean {
  const keepsSpec = Boolean(old.anchor || old.span) && isPredefined(shape.format);
  return sameShape(old, shape) && (old.format.value === shape.format.value || keepsSpec);
}

/**
 * Makes `id` an image of this shape and content. One of the same shape is written in place and keeps its views. Call it
 * from {@link Context.ordered}.
 */
export async function putImage(
  context: Context,
  id: string,
  shape: ImageShape,
  chunks: Chunks,
  options: PutOptions = {},
): Promise<void> {
  const old = context.images.find(id);
  const backends = checkPut(context, id, shape, options.lockId, options.backends);
  let written: Promise<void> | undefined;
  const fill = (image: StoredImage) => void (written = image.write(selectPart(shape), chunks, options));
  if (backends) {
    allocateImage(context, id, shape, { backends }, { fill, replaces: Boolean(old) });
    old?.destroy();
  } else fill(old!);
  await written;
}
