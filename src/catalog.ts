/** Formats, array types, packings and operations as the loaded library describes them. */
import { ARRAY_TYPES, type ArrayTypeName, type ElementType } from "../ffi/abi/elements.ts";
import { BACKENDS, namesOf } from "../ffi/abi/enums.ts";
import type { ImageFormatName } from "../ffi/abi/formats.ts";
import type { Endianness } from "../ffi/handles/data_layout.ts";
import { packedBytes } from "../ffi/handles/format.ts";
import type { Library } from "../ffi/handles/library.ts";
import { invalid } from "./base/errors.ts";
import { ARRAY_TYPE_NAMES } from "./base/names.ts";
import { checkRowLength, shapeOf } from "./store/images/geometry.ts";
import type { ArrayOperand, ImageOperand, Operation, Role } from "./operations/declaration.ts";
import { FAMILIES } from "./operations/mod.ts";
import { formatsOn } from "./operations/planning/planner.ts";
import { hex } from "./base/wording.ts";

export interface OptionalSize {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

export function describeFormat(library: Library, name: ImageFormatName, { width, height }: OptionalSize = {}) {
  if ((width === undefined) !== (height === undefined)) {
    throw invalid(width === undefined ? "width" : "height", "Give both width and height, or neither");
  }
  const format = library.format(name);
  const shape = width && height ? shapeOf(library, { width, height, format: name }) : undefined;
  if (shape) checkRowLength(shape);
  const sizes = shape && format.planeSizes(shape.width, shape.height);
  if (sizes && !Number.isSafeInteger(packedBytes(sizes))) {
    throw invalid("height", `${width}x${height} ${name} has more bytes than a JSON number can count`);
  }
  const { dataType, memLayout, colorModel, colorSpec, subsampling, swizzle } = format;
  return {
    ...{ name, value: hex(format.value), dataType, memLayout, colorModel, colorSpec, subsampling, swizzle },
    planes: format.planes.map(({ packing, bitsPerPixel, bitsPerComponent, channelCount, pixelType }, index) => (
      { packing, bitsPerPixel, bitsPerComponent, channelCount, pixelType, ...sizes?.[index] }
    )),
    byteLength: sizes && packedBytes(sizes),
  };
}

/** Those that the library has. */
export function arrayTypesOf(library: Library): ArrayTypeName[] {
  return ARRAY_TYPE_NAMES.all.filter((name) => library.elementBytes(name) !== undefined);
}

export function describeArrayType(library: Library, name: ArrayTypeName) {
  const elementBytes = library.elementBytes(name);
  if (elementBytes === undefined) throw library.lacks(`The array type ${name}`);
  return { name, elementBytes, fields: fieldsOf(ARRAY_TYPES[name].element) };
}

function fieldsOf(element: ElementType) {
  if (typeof element === "string") return [];
  return element.fields.map(({ name, type, offset, shape }) => (
    { name, type: typeof type === "string" ? type : type.name, offset, shape: [...shape] }
  ));
}

/** The swizzle `0000` leaves the order open. */
export function resolvePacking(
  library: Library,
  request: { bits: number[]; swizzle?: string; endianness?: Endianness },
) {
  const { bits, swizzle, endianness = "HOST" } = request;
  const packing = library.dataLayout.makePacking(bits, swizzle ?? "0000", endianness);
  if (packing) return packing;
  const order = `${swizzle ? `the swizzle ${swizzle} and ` : ""}${endianness} endianness`;
  throw invalid(
    "bits",
    `VPI has no packing with the bits ${bits.join(", ")} and ${order}. GET /v1/packings lists them`,
  );
}

export function describeOperation(library: Library, operation: Operation) {
  const { name, summary, defaults, operands, results } = operation;
  const family = Object.keys(FAMILIES).find((title) => FAMILIES[title]!.includes(operation))!;
  return {
    ...{ name, summary, family, available: library.offers(operation.algorithm), outputKind: results.output.kind },
    ...{ operands: rolesOf(operands), results: rolesOf(results), defaults },
    backends: namesOf(BACKENDS).filter((backend) => formatsOn(operation, backend, library.runsAllOnCpu)),
    cpuFormats: [...formatsOn(operation, "CPU", library.runsAllOnCpu) ?? []],
  };
}

function rolesOf(
  roles: Readonly<Record<string, Role & Partial<Pick<ArrayOperand, "types"> & Pick<ImageOperand, "formats">>>>,
) {
  return Object.entries(roles).map(([field, { kind, optional, types, formats }]) => (
    { field, kind, required: !optional, types: types && [...types], formats: formats && [...formats] }
  ));
}
