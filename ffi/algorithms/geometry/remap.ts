import { status } from "../../abi/symbols.ts";
import type { MappedPlane } from "../../handles/buffer.ts";
import type { ImageHandle } from "../../handles/image.ts";
import { loadHostHelper } from "../../host/helper.ts";
import { type ChannelFrame, repack } from "../../host/repack.ts";
import { algorithm, oneOf } from "../algorithm.ts";
import type { ImageToImage } from "../common.ts";
import type { Releases } from "../versions.ts";
import { hasMapLayout, type MapLayout, NARROW_MAP, POINT_BYTES, REMAP_SYMBOLS } from "./warp_map.ts";
import { remapWith, type Sampling, WIDE_MAP } from "./warp_map.ts";

/** Copies on another thread. As integers, the floats keep every bit. */
async function copyPoints(from: MappedPlane, to: MappedPlane, { width, height }: { width: number; height: number }) {
  const frameOf = ({ bytes, pitch }: MappedPlane): ChannelFrame => {
    const channel = { bytes, pitch, step: POINT_BYTES / 2, halved: [false, false] } as const;
    return { width: 2 * width, height, sample: "u32", channels: [channel] };
  };
  await repack(await loadHostHelper(), frameOf(from), frameOf(to), [[1, 0, 0, 0, 0]], false);
}

function form(layout: MapLayout, versions: readonly Releases[]) {
  return algorithm({
    symbols: {
      ...REMAP_SYMBOLS,
      vpiWarpMapGenerateIdentity: { ...status(/* VPIWarpMap * */ "buffer"), nonblocking: true },
    },
    structs: layout,
    versions,
    confirm: (vpi) => hasMapLayout(vpi, layout),
    call: (job, handles: ImageToImage & { readonly map: ImageHandle }, sampling: Sampling) =>
      remapWith(job, handles, sampling, {
        layout,
        version: job.site.versionOf("map"),
        async fill(map) {
          // The padding is never shown, but an accelerator may read where it points.
          job.binding.check(await job.vpi.vpiWarpMapGenerateIdentity(map.struct));
          await job.onHost(handles.map, "READ", ([points]) => copyPoints(points!, map.points, handles.map.describe()));
        },
      }),
  });
}

// VPI 4's signatures are recorded, but not its layout: it counts only if `confirm` finds VPI 3's.
export const remap = oneOf(form(WIDE_MAP, ["3.2+"]), form(NARROW_MAP, ["1.0"]));
