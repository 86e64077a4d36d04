/** Signed bytes and words for algorithms that take only unsigned ones: they are shifted up on the way in, and back after. */
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import { type Encoding, SAMPLES, traitsOf } from "./planning/shapes.ts";

/** Undefined for an image that needs none. */
export function unsignedShift({ format }: Encoding) {
  const { sample } = traitsOf(format);
  if (sample !== "s8" && sample !== "s16") return undefined;
  const by = (offset: number) => ({ scale: 1, offset, policy: "CLAMP" }) as const;
  return { into: by(-SAMPLES[sample].low), back: by(SAMPLES[sample].low) };
}

/** As a declaration's `takes`: shifted values fill the unsigned type of their own size, and no other. */
export function suitsShift(format: ImageFormatName, _: object, { source }: { source: Encoding }): boolean {
  return !unsignedShift(source) || format === traitsOf(source.format).sample.replace("s", "U");
}
