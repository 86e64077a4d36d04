/** The byte layouts of VPI's structs, and the code that reads and writes the two that describe memory. */
import { HOST_BUFFER } from "./enums.ts";

/** Larger than any version's struct, so that a library which writes more than expected overruns nothing. */
const OVERSIZED = 1024;

const MAX_PLANES = 6;

/** `VPIImageData`. `address` and `offsetBytes` count from the start of a plane, as `PLANE` does. */
export interface ImageLayout {
  readonly tagged: boolean;
  readonly bytes: number;
  readonly format: number;
  readonly numPlanes: number;
  readonly planes: number;
  readonly planeBytes: number;
  readonly address: number;
  readonly offsetBytes?: number;
}

/** The start of `VPIImagePlanePitchLinear`, which no version has changed. */
export const PLANE = { pixelType: 0, width: 8, height: 12, pitchBytes: 16 } as const;

export function imageLayout(
  shape: Pick<ImageLayout, "tagged" | "planeBytes" | "address" | "offsetBytes">,
): ImageLayout {
  const start = shape.tagged ? 8 : 0;
  const planes = start + 16;
  return { ...shape, format: start, numPlanes: start + 8, planes, bytes: planes + MAX_PLANES * shape.planeBytes };
}

/** `VPIArrayData` */
export function arrayLayout({ tagged }: { tagged: boolean }) {
  const start = tagged ? 8 : 0;
  return {
    tagged,
    bytes: start + 32,
    type: start,
    sizePointer: start + 8,
    capacity: start + 16,
    strideBytes: start + 20,
    data: start + 24,
  } as const;
}
export type ArrayLayout = ReturnType<typeof arrayLayout>;

/** The fields that the service sets in parameter structs. `vpiInit…Params` fills in the rest. */
export const PARAMS = {
  VPIImageWrapperParams: { colorSpec: 0 },
  VPIParallelForConfig: { maxThreads: 0 },
  VPIRectangleI: { x: 0, y: 4, width: 8, height: 12 },
  VPIPackingParams: { endianness: 0, swizzle: 4, bits: 8 },
} as const;

/** Zeroed room for one struct. */
export function newStruct(): DataView<ArrayBuffer> {
  return new DataView(new ArrayBuffer(OVERSIZED));
}

export interface PlaneData {
  pixelType: bigint;
  width: number;
  height: number;
  pitchBytes: number;
  /** Of the first pixel. */
  address: bigint;
}

export interface ImageData {
  format: bigint;
  planes: PlaneData[];
}

export function readImageData(layout: ImageLayout, struct: DataView): ImageData {
  const planes: PlaneData[] = [];
  const count = Math.min(struct.getInt32(layout.numPlanes, true), MAX_PLANES);
  for (let at = layout.planes; planes.length < count; at += layout.planeBytes) {
    const offset = layout.offsetBytes === undefined ? 0n : struct.getBigInt64(at + layout.offsetBytes, true);
    planes.push({
      pixelType: struct.getBigUint64(at + PLANE.pixelType, true),
      width: struct.getInt32(at + PLANE.width, true),
      height: struct.getInt32(at + PLANE.height, true),
      pitchBytes: struct.getInt32(at + PLANE.pitchBytes, true),
      address: struct.getBigUint64(at + layout.address, true) + offset,
    });
  }
  return { format: struct.getBigUint64(layout.format, true), planes };
}

export function writeImageData(layout: ImageLayout, { format, planes }: ImageData): DataView<ArrayBuffer> {
  const struct = newStruct();
  if (layout.tagged) struct.setInt32(0, HOST_BUFFER, true);
  struct.setBigUint64(layout.format, format, true);
  struct.setInt32(layout.numPlanes, planes.length, true);
  planes.forEach((plane, index) => {
    const at = layout.planes + index * layout.planeBytes;
    struct.setBigUint64(at + PLANE.pixelType, plane.pixelType, true);
    struct.setInt32(at + PLANE.width, plane.width, true);
    struct.setInt32(at + PLANE.height, plane.height, true);
    struct.setInt32(at + PLANE.pitchBytes, plane.pitchBytes, true);
    struct.setBigUint64(at + layout.address, plane.address, true);
  });
  return struct;
}

export interface ArrayData {
  type: number;
  sizePointer: bigint;
  capacity: number;
  strideBytes: number;
  address: bigint;
}

export function readArrayData(layout: ArrayLayout, struct: DataView): ArrayData {
  return {
    type: struct.getInt32(layout.type, true),
    sizePointer: struct.getBigUint64(layout.sizePointer, true),
    capacity: struct.getInt32(layout.capacity, true),
    strideBytes: struct.getInt32(layout.strideBytes, true),
    address: struct.getBigUint64(layout.data, true),
  };
}

export function writeArrayData(layout: ArrayLayout, data: ArrayData): DataView<ArrayBuffer> {
  const struct = newStruct();
  if (layout.tagged) struct.setInt32(0, HOST_BUFFER, true);
  struct.setInt32(layout.type, data.type, true);
  struct.setBigUint64(layout.sizePointer, data.sizePointer, true);
  struct.setInt32(layout.capacity, data.capacity, true);
  struct.setInt32(layout.strideBytes, data.strideBytes, true);
  struct.setBigUint64(layout.data, data.address, true);
  return struct;
}
