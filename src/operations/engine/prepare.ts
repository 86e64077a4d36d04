/** Turns a step into a call that VPI will accept, or refuses it before anything has run. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageShape } from "../../../ffi/handles/image.ts";
import { unavailable } from "../../store/backends.ts";
import type { Context } from "../../store/context.ts";
import { invalid, ServiceError } from "../../base/errors.ts";
import type { StoredArray } from "../../store/arrays/stored_array.ts";
import { createArray } from "../../store/arrays/create.ts";
import { describeShape, sameShape } from "../../store/images/geometry.ts";
import type { StoredImage } from "../../store/images/stored_image.ts";
import { allocateImage } from "../../store/images/create.ts";
import { either } from "../../base/wording.ts";
import type { ArrayOutput, Operation, Plan, Request } from "./operation.ts";

export interface Step {
  readonly operation: Operation;
  readonly request: Request;
}

export interface Call {
  readonly backend: Backend;
  readonly input: StoredImage;
  readonly output: StoredImage | StoredArray;
  readonly plan: Plan;
}

/** How missing outputs are made. */
export interface NewOutputs {
  readonly backends: readonly Backend[];
  /** Takes each of them back if the work is not done after all. */
  readonly undo: DisposableStack;
}

export function prepare(context: Context, { operation, request }: Step, outputs: NewOutputs): Call {
  const { library } = context.platform;
  const { backend = "CPU" } = request;
  if (!library.offers(operation.algorithm)) throw library.lacks(`The operation ${operation.name}`);
  const input = context.images.get(request.input);
  if (!context.backends.includes(backend)) throw unavailable(context.title, [backend], context.backends);
  if (backend === "CPU" && !operation.takesOnCpu(input, request)) throw unsupported(operation, input);

  const plan = operation.plan(input, request, { library, backend });
  const output = "format" in plan.output
    ? imageOutput(context, request.output, plan.output, outputs)
    : arrayOutput(context, request.output, plan.output, outputs);
  if (input.overlaps(output)) {
    throw invalid(
      "output",
      `The output "${output.id}" overlaps the input "${input.id}". Write to another ${output.kind}`,
    );
  }
  for (const object of [input, output]) {
    if (!object.backends.includes(backend)) throw unavailable(object.title, [backend], object.backends);
    object.locks.checkUnlocked(object, "An operation needs it unlocked, also by your own locks");
    object.refresh();
  }
  return { backend, input, output, plan };
}

function unsupported({ name, cpuFormats }: Operation, { id, format }: StoredImage): ServiceError {
  const advice = name === "convert"
    ? "Use another backend, or download it with ?as=png and upload that"
    : "Run convert on it first";
  return new ServiceError(
    "unsupported_format",
    `On the CPU, ${name} takes ${either(cpuFormats)}, but the image "${id}" is ${format.name}. ${advice}`,
  );
}

function imageOutput(context: Context, id: string, shape: ImageShape, { backends, undo }: NewOutputs): StoredImage {
  const image = context.images.find(id);
  // A new one needs no zeroing: nobody can read it until the operation has written all of it.
  if (!image) return undo.adopt(allocateImage(context, id, shape, { backends }), (made) => made.destroy());
  if (sameShape(image, shape)) return image;
  throw mismatch(image, describeShape(image), describeShape(shape));
}

function arrayOutput(context: Context, id: string, wanted: ArrayOutput, { backends, undo }: NewOutputs): StoredArray {
  const { type, capacity, minCapacity } = wanted;
  const array = context.arrays.find(id);
  if (!array) return undo.adopt(createArray(context, { id, type, capacity, backends }), (made) => made.destroy());
  if (array.type === type && array.capacity >= minCapacity) return array;
  throw mismatch(array, `${array.type} with room for ${array.capacity}`, `${type} with room for ${minCapacity}`);
}

function mismatch({ title }: StoredImage | StoredArray, actual: string, needed: string): ServiceError {
  return new ServiceError(
    "shape_mismatch",
    `${title} is ${actual}, but the output must be ${needed}. Delete it, or name another output`,
  );
}
