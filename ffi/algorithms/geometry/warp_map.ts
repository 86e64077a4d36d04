/** Dense warp maps, and the remapping that all their uses end in. */
import { type Border, BORDERS, type Interpolation, INTERPOLATIONS } from "../../abi/enums.ts";
import { newStruct } from "../../abi/layouts.ts";
import { returns, status } from "../../abi/symbols.ts";
import { pointerTo } from "../../handles/binding.ts";
import type { MappedPlane } from "../../handles/buffer.ts";
import { type ImageToImage, submits } from "../common.ts";
import type { Job, Struct } from "../job.ts";
import { remapAround } from "./raised_zero.ts";

// deno-fmt-ignore
export const REMAP_SYMBOLS = {
  vpiWarpMapAllocData: status(/* VPIWarpMap * */ "buffer"),
  vpiWarpMapFreeData: returns("void", /* VPIWarpMap * */ "buffer"),
  vpiCreateRemap: status(/* uint64_t backends */ "u64", /* const VPIWarpMap * */ "buffer", /* VPIPayload * */ "buffer"),
  vpiSubmitRemap: submits(
    /* VPIPayload */ "pointer", /* VPIImage input */ "pointer", /* VPIImage output */ "pointer",
    /* VPIInterpolationType */ "i32", /* VPIBorderExtension */ "i32", /* uint64_t flags */ "u64",
  ),
} as const;
type Vpi = Deno.DynamicLibrary<typeof REMAP_SYMBOLS>["symbols"];

const GRID = {
  ...{ numHorizRegions: 0, numVertRegions: 1, regionWidth: 2, regionHeight: 10 },
  ...{ horizInterval: 18, vertInterval: 26 },
};
const COUNTS = { grid: 0, numHorizPoints: 34, numVertPoints: 36 };

/** In VPI 1.0 the pitch has 16 bits. It grew to 32 in a release that is not recorded. */
export const NARROW_MAP = { VPIWarpGrid: GRID, VPIWarpMap: { ...COUNTS, pitchBytes: 38, keypoints: 40 } };
export const WIDE_MAP = { VPIWarpGrid: GRID, VPIWarpMap: { ...COUNTS, pitchBytes: 40, keypoints: 48 } };
export type MapLayout = typeof WIDE_MAP;

export const POINT_BYTES = 8;

/** A `VPIWarpMap` with a point for each pixel. The library pads its grid, so it may have more. */
export class WarpMap implements Disposable {
  readonly struct: Struct = newStruct();

  constructor(readonly vpi: Vpi, readonly layout: MapLayout, { width, height }: { width: number; height: number }) {
    for (const at of [GRID.numHorizRegions, GRID.numVertRegions]) this.struct.setInt8(at, 1);
    for (const at of [GRID.horizInterval, GRID.vertInterval]) this.struct.setInt16(at, 1, true);
    this.struct.setInt16(GRID.regionWidth, width, true);
    this.struct.setInt16(GRID.regionHeight, height, true);
  }

  /** As `vpiWarpMapAllocData` has set them. */
  get fields() {
    const { struct, layout, layout: { VPIWarpMap: at } } = this;
    return {
      columns: struct.getInt16(at.numHorizPoints, true),
      rows: struct.getInt16(at.numVertPoints, true),
      pitch: layout === NARROW_MAP ? struct.getInt16(at.pitchBytes, true) : struct.getInt32(at.pitchBytes, true),
      address: struct.getBigUint64(at.keypoints, true),
    };
  }

  get points(): MappedPlane {
    const { columns, rows, pitch, address } = this.fields;
    const length = (rows - 1) * pitch + columns * POINT_BYTES;
    return { bytes: new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointerTo(address), length)), pitch };
  }

  [Symbol.dispose](): void {
    this.vpi.vpiWarpMapFreeData(this.struct);
  }
}

/** Whether the library fills in a small map where the layout says, and nothing behind it. */
export function hasMapLayout(vpi: Vpi, layout: MapLayout): boolean {
  using map = new WarpMap(vpi, layout, { width: 128, height: 32 });
  if (vpi.vpiWarpMapAllocData(map.struct) !== 0) return false;
  const { columns, rows, pitch, address } = map.fields;
  const isNear = (value: number, least: number) => value >= least && value < 2 * least;
  const behind = new Uint8Array(map.struct.buffer, layout.VPIWarpMap.keypoints + 8);
  return isNear(columns, 128) && isNear(rows, 32) && isNear(pitch, columns * POINT_BYTES) && address > 0xffffn &&
    behind.every((byte) => byte === 0);
}

export interface Sampling {
  readonly interpolation: Interpolation;
  readonly border: Border;
  /** What stands for 0 in the images, if not 0 itself. */
  readonly zero: number;
}

interface MapSource {
  readonly layout: MapLayout;
  /** The map is made anew when this changes. */
  readonly version?: unknown;
  fill(map: WarpMap): Promise<void>;
}

/** The payload copies the map, so only the payload is kept with the output. */
export async function remapWith(job: Job<Vpi>, images: ImageToImage, how: Sampling, source: MapSource) {
  const kept = job.keep<{ payload?: Deno.PointerObject }>("map", () => ({}), source.version);
  if (!kept.payload) {
    using map = new WarpMap(job.vpi, source.layout, images.output.describe());
    job.check(() => job.vpi.vpiWarpMapAllocData(map.struct));
    await source.fill(map);
    kept.payload = job.payload((out) => job.vpi.vpiCreateRemap(job.backend, map.struct, out), kept);
  }
  const sampling = [INTERPOLATIONS[how.interpolation], BORDERS[how.border], 0n] as const;
  const remap = ({ input, output }: ImageToImage) =>
    job.submit(job.vpi.vpiSubmitRemap, kept.payload!, input.pointer, output.pointer, ...sampling);
  if (how.zero !== 0 && how.border === "ZERO") await remapAround(job, images, how.zero, remap, kept);
  else remap(images);
}
