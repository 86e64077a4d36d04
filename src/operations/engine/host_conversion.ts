/** Runs a conversion that VPI does not have, with the host helper. */
import type { Mapping } from "../../../ffi/handles/buffer.ts";
import type { ImageHandle } from "../../../ffi/handles/image.ts";
import type { HostHelper } from "../../../ffi/host/helper.ts";
import { type Channel, type ChannelFrame, measure, repack } from "../../../ffi/host/repack.ts";
import { ServiceError } from "../../base/errors.ts";
import { colourMatrix } from "../planning/colour_matrix.ts";
import type { Hop } from "../planning/route.ts";
import { SAMPLES, type Shape, storedAs, traitsOf } from "../planning/shapes.ts";

/** What values were multiplied by to fit a narrower type. The hops of one step share it. */
export interface Fit {
  factor?: number;
}

export interface Ends {
  readonly from: readonly ImageHandle[];
  readonly to: readonly ImageHandle[];
  /** They may be views of one image, whose locks nest only in one mode. */
  readonly related: boolean;
}

/** Nothing may be queued on the images. */
export async function convertOnHost(helper: HostHelper, hop: Hop, ends: Ends, fit: Fit): Promise<void> {
  using locks = new DisposableStack();
  const lock = (shape: Shape, images: readonly ImageHandle[], mode: "READ" | "READ_WRITE") =>
    frameOf(shape, images.flatMap((image) => locks.adopt(image.lock(mode), () => image.unlock())));
  const from = lock(hop.from, ends.from, ends.related ? "READ_WRITE" : "READ");
  const to = lock(hop.to, ends.to, "READ_WRITE");
  let { scale } = hop.scaling;
  if (hop.fit === "into") scale = fit.factor ??= factorFor(await measure(helper, from), hop);
  if (hop.fit === "back") scale = 1 / fit.factor!;
  const matrix = colourMatrix(hop.from, hop.to, { ...hop.scaling, scale });
  await repack(helper, from, to, matrix, hop.scaling.policy === "CAST");
}

/** A power of two, so that zero stays zero and values that fit as they are come back exactly. */
function factorFor([least, greatest]: [number, number], { from, to }: Hop): number {
  const { low, high } = SAMPLES[traitsOf(storedAs(to)).sample];
  if (least < 0 && low === 0) {
    throw new ServiceError(
      "value_out_of_range",
      `VPI has this only for unsigned formats, but the ${from.format} image goes down to ${least}. ` +
        `Run convert with "offset": ${Math.ceil(-least)} first`,
    );
  }
  const factor = 2 ** Math.min(Math.floor(Math.log2(high / Math.max(greatest, -least, 0))), 1000);
  return traitsOf(from.format).sample.startsWith("f") ? factor : Math.min(factor, 1);
}

function frameOf(shape: Shape, planes: Mapping): ChannelFrame {
  const { width, height, format, split } = shape;
  const { model, channels: count, planar, reversed, grid } = traitsOf(format);
  const { sample } = traitsOf(storedAs(shape));
  const { bytes: size } = SAMPLES[sample];
  const at = (plane: number, offset: number, step: number, shared = false): Channel => {
    const { bytes, pitch } = planes[plane]!;
    return { bytes: bytes.subarray(offset), pitch, step, halved: [shared && grid[0] > 1, shared && grid[1] > 1] };
  };
  let channels: Channel[];
  if (model !== "ycbcr") {
    const places = [...reversed ? [2, 1, 0] : [0, 1, 2], 3].slice(0, count);
    channels = places.map((place) => planar || split ? at(place, 0, size) : at(0, place * size, count * size));
  } else if (planar) {
    channels = [at(0, 0, 1), at(1, 0, 2, true), at(1, 1, 2, true)];
  } else {
    const [luma, chroma] = format.startsWith("YUYV") ? [0, 1] : [1, 0];
    channels = [at(0, luma, 2), at(0, chroma, 4, true), at(0, chroma + 2, 4, true)];
  }
  return { width, height, sample, channels };
}
