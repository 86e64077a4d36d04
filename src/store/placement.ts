/**
 * Checks where a client wants a wrapper to lie in a region. A sum too large for a double to hold exactly is still far
 * larger than any region, so no check here can be passed by overflow.
 */
import { alignmentOf, ARRAY_TYPES } from "../../ffi/abi/elements.ts";
import type { ArrayPlacement, ArrayShape } from "../../ffi/handles/array.ts";
import type { ImagePlacement, ImageShape } from "../../ffi/handles/image.ts";
import type { Context } from "./context.ts";
import { invalid } from "../base/errors.ts";
import type { Region, Span } from "./region.ts";

interface PlaneMemory {
  /** From the memory's own `offset`. */
  readonly offset: number;
  readonly pitchBytes: number;
}

export interface ImageMemory {
  readonly region: string;
  readonly offset?: number | undefined;
  readonly planes?: PlaneMemory[] | undefined;
}

export interface ArrayMemory {
  readonly region: string;
  readonly offset?: number | undefined;
  readonly strideBytes?: number | undefined;
  readonly size?: number | undefined;
}

/** A place that fits: as VPI is told of it, as it is reported, and the bytes that it covers. */
export interface Place<Placement, Memory> {
  readonly placement: Placement;
  readonly memory: Memory;
  readonly span: Span;
}

export type ImagePlace = Place<ImagePlacement, { region: string; offset: number; planes: PlaneMemory[] }>;
export type ArrayPlace = Place<ArrayPlacement, { region: string; offset: number; strideBytes: number }>;

/** @param path What comes before the names of the memory's fields in the request. */
export function placeImage(context: Context, shape: ImageShape, memory: ImageMemory, path = ""): ImagePlace {
  const { format } = shape;
  const region = context.regions.get(memory.region);
  const sizes = format.planeSizes(shape.width, shape.height);
  const { offset = 0 } = memory;
  const packed = () => sizes.map(({ offset, rowBytes }) => ({ offset, pitchBytes: rowBytes }));
  const planes = memory.planes?.length ? memory.planes : packed();
  if (planes.length !== sizes.length) {
    throw invalid(
      `${path}planes`,
      `${format.name} needs ${sizes.length} here, one for each plane, not ${planes.length}`,
    );
  }
  const blocks = planes.map(({ offset: relative, pitchBytes }, index): Block => {
    const { rowBytes, height } = sizes[index]!;
    const { sampleBytes } = format.planes[index]!;
    const field = `${path}planes.${index}`;
    if (pitchBytes < rowBytes) {
      throw invalid(`${field}.pitchBytes`, `A pitch of ${pitchBytes} is less than the row's ${rowBytes} bytes`);
    }
    checkMultiple(`${path}offset`, offset, sampleBytes, "sample");
    checkMultiple(`${field}.offset`, relative, sampleBytes, "sample");
    checkMultiple(`${field}.pitchBytes`, pitchBytes, sampleBytes, "sample");
    const start = offset + relative;
    return { start, end: start + (height - 1) * pitchBytes + rowBytes, rowBytes, pitchBytes };
  });
  const span = fit(region, Math.min(...blocks.map((it) => it.start)), Math.max(...blocks.map((it) => it.end)), path);
  blocks.forEach((block, index) => {
    const other = blocks.slice(0, index).findIndex((earlier) => overlap(earlier, block));
    if (other >= 0) throw invalid(`${path}planes.${index}`, `Plane ${index} overlaps plane ${other}`);
  });
  return {
    placement: { file: region.file, planes: blocks.map(({ start, pitchBytes }) => ({ offset: start, pitchBytes })) },
    memory: { region: region.id, offset, planes },
    span,
  };
}

export function placeArray(
  context: Context,
  { type, capacity, elementBytes }: ArrayShape & { readonly elementBytes: number },
  memory: ArrayMemory,
  path = "",
): ArrayPlace {
  const region = context.regions.get(memory.region);
  const { offset = 0, strideBytes = elementBytes, size = 0 } = memory;
  checkMultiple(`${path}offset`, offset, alignmentOf(ARRAY_TYPES[type].element), "field");
  checkMultiple(`${path}strideBytes`, strideBytes, elementBytes, "element");
  if (size > capacity) throw invalid(`${path}size`, `A size of ${size} exceeds the capacity of ${capacity}`);
  return {
    placement: { file: region.file, offset, strideBytes, size },
    memory: { region: region.id, offset, strideBytes },
    span: fit(region, offset, offset + capacity * strideBytes, path),
  };
}

function checkMultiple(path: string, value: number, unit: number, what: string): void {
  if (value % unit !== 0) throw invalid(path, `${value} is not a multiple of ${unit}, the size of one ${what}`);
}

function fit(region: Region, start: number, end: number, path: string): Span {
  if (end > region.file.bytes) {
    throw invalid(
      `${path}region`,
      `This would end at byte ${end}, but the region "${region.id}" has ${region.file.bytes}`,
    );
  }
  region.checkIntact();
  return { region, start, end };
}

interface Block {
  start: number;
  end: number;
  rowBytes: number;
  pitchBytes: number;
}

function overlap(a: Block, b: Block): boolean {
  if (a.start > b.start) return overlap(b, a);
  if (a.end <= b.start) return false;
  // Planes may also take turns row by row.
  const indent = (b.start - a.start) % a.pitchBytes;
  return a.pitchBytes !== b.pitchBytes || indent < a.rowBytes || indent + b.rowBytes > a.pitchBytes;
}
