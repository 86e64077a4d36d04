/** The border ZERO for signed images, which VPI remaps only once they are shifted into an unsigned type. */
import { IMAGE_FORMATS } from "../../abi/formats.ts";
import { Format } from "../../handles/format.ts";
import type { ImageHandle } from "../../handles/image.ts";
import { loadHostHelper } from "../../host/helper.ts";
import { type ChannelFrame, repack } from "../../host/repack.ts";
import type { ImageToImage } from "../common.ts";
import type { Job } from "../job.ts";

function imageLike(job: Job, name: string, image: ImageHandle): ImageHandle {
  const { width, height, format } = image.describe();
  return job.image(name, {
    width,
    height,
    format: new Format(job.binding, format === IMAGE_FORMATS.U8 ? "U8" : "U16", format),
  });
}

/** Sets an image to `zero` plus the weighted samples of up to four others. */
async function combine(job: Job, to: ImageHandle, zero: number, terms: [ImageHandle, number][]): Promise<void> {
  await job.sync();
  using locks = new DisposableStack();
  const { width, height } = to.describe();
  const [sample, step] = zero > 0xff ? ["u16", 2] as const : ["u8", 1] as const;
  const frameOf = (images: ImageHandle[]): ChannelFrame => {
    const planes = images.flatMap((image) => locks.adopt(image.lock("READ_WRITE"), () => image.unlock()));
    return { width, height, sample, channels: planes.map((plane) => ({ ...plane, step, halved: [false, false] })) };
  };
  const row = [...[0, 1, 2, 3].map((index) => terms[index]?.[1] ?? 0), zero];
  await repack(await loadHostHelper(), frameOf(terms.map(([image]) => image)), frameOf([to]), [row], false);
}

/**
 * Remaps as if `zero` lay outside the input. Remapping is linear, so a border of 0 takes from each pixel what it takes
 * from an image of `zero` alone. It keeps three images: one of the input's size, and two of the output's.
 *
 * @param version Of the map.
 */
export async function remapAround(
  job: Job,
  { input, output }: ImageToImage,
  zero: number,
  remap: (images: ImageToImage) => void,
  version: unknown,
): Promise<void> {
  const [remapped, covered] = [imageLike(job, "remapped", output), imageLike(job, "covered", output)];
  const cover = job.keep("cover", () => ({ isMade: false }), version);
  if (!cover.isMade) {
    const zeros = imageLike(job, "zeros", input);
    await combine(job, zeros, zero, [[input, 0]]);
    remap({ input: zeros, output: covered });
    cover.isMade = true;
  }
  remap({ input, output: remapped });
  await combine(job, output, zero, [[remapped, 1], [covered, -1]]);
}
