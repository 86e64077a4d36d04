/** Why a step cannot be planned, and what to do instead. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import { ServiceError } from "../../base/errors.ts";
import { either } from "../../base/wording.ts";
import { idIn, type Operation, type Request } from "../declaration.ts";
import { type ArrayShape, sameEncoding, sameSize, type Shape, storedAs, traitsOf } from "./shapes.ts";

interface Step {
  readonly operation: Operation;
  readonly request: Request;
  readonly backend: Backend;
}

function titleOf({ operation: { operands, results }, request }: Step, role: string): string {
  return `${(operands[role] ?? results[role])!.kind} "${idIn(request, role)}"`;
}

function atField(code: ServiceError["code"], path: string, message: string): ServiceError {
  return new ServiceError(code, message, { issues: [{ path, message }] });
}

export function noBackend({ name, backends }: Operation, offered: readonly Backend[]): ServiceError {
  const message = `VPI has ${name} on ${either(Object.keys(backends))}, but the context has only ${offered.join(", ")}`;
  return new ServiceError("backend_unavailable", message);
}

export function notOnCpu({ name }: Operation): ServiceError {
  return atField("backend_unavailable", "backend", `VPI has no ${name} on the CPU. Use "backend": "AUTO"`);
}

export function senseless(step: Step, role: string, { format }: Shape): ServiceError {
  const [has, needs] = ["a pair of numbers for each pixel", "grey or colour"];
  const [is, wanted] = traitsOf(format).model === "pair" ? [has, needs] : [needs, has];
  const message = `The ${titleOf(step, role)} is ${format}, ${is}, but ${step.operation.name} needs ${wanted} here`;
  return atField("unsupported_format", role, message);
}

export function unlike(step: Step, role: string, image: Shape, input: Shape): ServiceError {
  const message = `The ${titleOf(step, role)} is ${image.width}x${image.height}, but it must have the size of the ` +
    `input. Run rescale on it first, with "width": ${input.width} and "height": ${input.height}`;
  return atField("shape_mismatch", role, message);
}

export function wrongArray(step: Step, role: string, { type }: ArrayShape, types: readonly string[]): ServiceError {
  const message = `The ${titleOf(step, role)} is of ${type}, but "${role}" must be of ${either(types)}`;
  return atField("unsupported_format", role, message);
}

export function lacksBackend(step: Step, role: string, has: readonly Backend[]): ServiceError {
  const needed = JSON.stringify([...new Set(["CPU", step.backend])]);
  const message = `The ${titleOf(step, role)} does not have the backend ${step.backend}. It has ${has.join(", ")}. ` +
    `Create it with "backends": ${needed}`;
  return atField("backend_unavailable", role, message);
}

export function offGrid({ width, height, format }: Shape): string {
  const [x, y] = traitsOf(format).grid;
  const sides = y > 1 ? "width and height" : "width";
  return `${format} has one chroma sample for every ${x}x${y} pixels, so its ${sides} must be even, not ${width}x${height}`;
}

export function needsConversion(step: Step, role: string, from: Shape, to: Shape): ServiceError {
  const { operation: { name, operands, isConversion }, backend } = step;
  const advice = 'Leave out "autoConvert"';
  const title = titleOf(step, role);
  if (sameEncoding(from, to) && sameSize(from, to)) {
    const message = `The ${title} does not have the backend ${backend}. ${advice} to have it copied`;
    return atField("backend_unavailable", role, message);
  }
  const canBeDone = role in operands && !to.split && sameSize(from, to) && from.format !== to.format;
  const message = isConversion
    ? `${backend} cannot convert ${from.format} to ${to.format} by itself. ${advice}`
    : role in operands
    ? `On ${backend}, ${name} needs the ${title} converted from ${from.format} to ${storedAs(to)}. ${advice}` +
      (canBeDone ? `, or run convert with "format": "${to.format}" first` : "")
    : `On ${backend}, ${name} writes ${storedAs(from)}, which must be converted for the ${title}. ${advice}`;
  return atField("unsupported_format", role, message);
}
