import { ArrayHandle, type ArrayShape } from "../../../ffi/handles/array.ts";
import { type BackendRequest, chooseBackends, defaultBackends } from "../backends.ts";
import type { Context } from "../context.ts";
import { StoredArray } from "./stored_array.ts";
import { type ArrayMemory, placeArray } from "../placement.ts";

export interface ArrayRequest extends ArrayShape, BackendRequest {
  readonly id?: string | undefined;
  readonly memory?: ArrayMemory | undefined;
}

export function createArray(context: Context, request: ArrayRequest): StoredArray {
  const { library } = context.platform;
  const { type, capacity, memory, requireBackends } = request;
  const id = context.arrays.freeId(request.id);
  const backends = chooseBackends(request, context.backends, context.title) ?? defaultBackends(context.backends);
  const flags = { backends, requireBackends };
  const elementBytes = library.elementBytes(type);
  if (elementBytes === undefined) throw library.lacks(`The array type ${type}`);
  const place = memory && placeArray(context, { type, capacity, elementBytes }, memory, "memory.");

  using undo = new DisposableStack();
  const claim = undo.use(context.claim("arrays", place ? 0 : capacity * elementBytes));
  const handle = undo.use(
    place
      ? ArrayHandle.wrap(context.handle, request, place.placement, flags)
      : ArrayHandle.create(context.handle, request, flags),
  );
  const array = new StoredArray({ context, id, handle, claim }, elementBytes, place);
  undo.move();
  return context.arrays.add(array);
}
