/** Queues one prepared step: its conversions, its algorithm, and the conversions of its results. */
import { convertImageFormat } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import { mixChannels } from "../../../ffi/algorithms/basic/mix_channels.ts";
import type { Site } from "../../../ffi/algorithms/job.ts";
import type { ImageHandle } from "../../../ffi/handles/image.ts";
import type { StreamHandle } from "../../../ffi/handles/stream.ts";
import type { Hop, Place } from "../planning/route.ts";
import { traitsOf } from "../planning/shapes.ts";
import { convertOnHost, type Fit } from "./host_conversion.ts";
import type { Call } from "./prepare.ts";
import type { Stored } from "./shapes_of.ts";

/** What the steps of one run share. */
export interface Run {
  readonly stream: StreamHandle;
  /** Is disposed of once the stream has finished. */
  readonly retired: DisposableStack;
  /** The results of the steps so far. */
  readonly written: Set<Stored>;
}

/** It waits for the stream only where the host must take part. */
export async function execute({ operation, operands, results, workspace }: Call, run: Run): Promise<void> {
  const { stream, retired, written } = run;
  const { kept, scratch: { plan, hidden } } = workspace;
  const objects = { ...operands, ...results };
  const versionOf = (role: string) => {
    const object = operands[role]!;
    // Another process changes a wrapper without a new revision, and so has an earlier step of this run.
    const isUnknown = object.span || written.values().some((other) => other.sharesMemoryWith(object));
    return isUnknown ? {} : `${object.id} ${object.revision}`;
  };
  const site: Site = { stream, backend: plan.backend, kept, retired, versionOf };
  const objectAt = (place: Place) =>
    objects[Object.keys(plan.images).find((role) => plan.images[role] === place) ?? ""];
  const imagesAt = (place: Place) => hidden.get(place) ?? [objectAt(place)!.handle as ImageHandle];
  const fit: Fit = {};

  const convert = async (hop: Hop) => {
    const [from, to] = [imagesAt(hop.from), imagesAt(hop.to)];
    const where = { ...site, backend: hop.backend };
    if (hop.by === "convert") return convertImageFormat.call(where, { input: from[0]!, output: to[0]! }, hop.scaling);
    if (hop.by === "mix") {
      return mixChannels.call(where, { inputs: from, outputs: to }, traitsOf(hop.to.format).channels);
    }
    await stream.sync();
    const related = objectAt(hop.from) !== undefined && objectAt(hop.from)?.root === objectAt(hop.to)?.root;
    await convertOnHost(results.output.context.platform.library.helper, hop, { from, to, related }, fit);
  };

  for (const hop of plan.before) await convert(hop);
  try {
    const images = plan.call?.images ?? {};
    const turns = plan.call ? images.input ? imagesAt(images.input).length : 1 : 0;
    for (let channel = 0; channel < turns; channel++) {
      const handles = Object.entries(objects).map(([role, { handle }]) => {
        const [only = handle, ...others] = images[role] ? imagesAt(images[role]) : [];
        return [role, others[channel - 1] ?? only];
      });
      await operation.algorithm.call(site, Object.fromEntries(handles), plan.call!.params);
    }
  } catch (error) {
    // What it keeps may be half made.
    retired.use(kept);
    throw error;
  }
  for (const hop of plan.after) await convert(hop);
}
