import type { ImageHandle } from "../../handles/image.ts";
import { algorithm } from "../algorithm.ts";
import { submits } from "../common.ts";

function pointersOf(images: readonly ImageHandle[]) {
  return BigUint64Array.from(images, ({ pointer }) => Deno.UnsafePointer.value(pointer));
}

/** Copies the first `channels` channels of the inputs to those of the outputs, in order. */
export const mixChannels = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitMixChannels: submits(
      /* VPIImage *inputs */ "buffer", /* int numInputs */ "i32", /* VPIImage *outputs */ "buffer",
      /* int numOutputs */ "i32", /* const int *inMapping */ "buffer", /* const int *outMapping */ "buffer",
      /* int numMapping */ "i32",
    ),
  },
  versions: ["2.1+"],
  call(job, { inputs, outputs }: Record<"inputs" | "outputs", readonly ImageHandle[]>, channels: number) {
    const order = Int32Array.from({ length: channels }, (_, channel) => channel);
    const [from, to] = [pointersOf(inputs), pointersOf(outputs)];
    job.submit(job.vpi.vpiSubmitMixChannels, from, from.length, to, to.length, order, order, channels);
  },
});
