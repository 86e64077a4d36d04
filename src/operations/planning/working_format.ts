/** Chooses the format in which a backend works on an image that it does not take as it is. */
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import { type Encoding, fitsGrid, hasColour, hasLuma, holds, keepingSpec, SAMPLES, type Shape } from "./shapes.ts";
import { type Traits, traitsOf } from "./shapes.ts";

/**
 * What an algorithm needs of an image.
 *
 * - `channels`: each channel, which it may be given one at a time. Filters and warps are such.
 * - `colour`: all channels together.
 * - `grey`: the brightness alone.
 */
export type Reading = "channels" | "colour" | "grey";

/** The one of `offered` that loses least of the image, or undefined if none makes sense for it. */
export function workingFormat(source: Shape, offered: readonly ImageFormatName[], reading: Reading) {
  if (offered.includes(source.format)) return keepingSpec(source.format, source);
  const own = traitsOf(source.format);
  const choices = offered.flatMap((format): { encoding: Encoding; loss: number }[] => {
    const other = traitsOf(format);
    const whole = { encoding: keepingSpec(format, source), loss: lossOf(own, other, reading) };
    if (!fitsGrid(source, format)) whole.loss += PADDING;
    if (reading !== "channels" || own.channels === 1 || other.model !== "grey") return [whole];
    const carrier = planesOf(source.format, own);
    const loss = SPLIT + lossOf(own, { ...traitsOf(carrier), sample: other.sample }, reading);
    return [whole, { encoding: { format: carrier, split: format }, loss }];
  });
  return choices.filter(({ loss }) => loss < Infinity).sort((a, b) => a.loss - b.loss)[0]?.encoding;
}

/** Each outweighs all that follow it. What is left to decide between the rest is the bytes that they take. */
const [COLOUR, VALUES, ALPHA, CHROMA, MODEL, RANGE, PADDING, SPLIT] = [10_000, 5000, 1000, 500, 200, 100, 50, 20];

/** Whether working in this encoding costs the image colour, alpha or precision. */
export function losesData(source: Encoding, { format, split = format }: Encoding, reading: Reading): boolean {
  return lossOf(traitsOf(source.format), { ...traitsOf(format), sample: traitsOf(split).sample }, reading) >= CHROMA;
}

function lossOf(from: Traits, to: Traits, reading: Reading): number {
  if ((from.model === "pair") !== (to.model === "pair")) return Infinity;
  const keepsColour = reading !== "grey" && hasColour(from);
  const pixelsPerChroma = ({ grid: [x, y] }: Traits) => x * y;
  const losses: [boolean, number][] = [
    [keepsColour && !hasColour(to), COLOUR],
    [!holds(to.sample, from.sample), VALUES - precisionOf(to, from)],
    [keepsColour && to.channels < from.channels, ALPHA],
    [keepsColour && pixelsPerChroma(to) > pixelsPerChroma(from), CHROMA],
    [hasColour(to) && !(keepsColour && to.model === from.model), MODEL],
    // Between luma and plain numbers VPI leaves the values as they are.
    [hasLuma(to) && to.limited !== from.limited, RANGE],
    [keepsColour && from.limited && !to.limited, RANGE],
    [to.blockLinear, 8],
    [hasLuma(to) !== hasLuma(from) && !hasColour(from), 0.5],
    [to.model === "luma" && hasColour(from), 0.5],
    [to.reversed !== from.reversed, 0.5],
    [to.channels > from.channels, 2],
    [to.sample !== from.sample, SAMPLES[to.sample].bytes + (to.sample.startsWith("u") ? 0 : 0.25)],
  ];
  return losses.reduce((sum, [applies, loss]) => sum + (applies ? loss : 0), 0);
}

/** Among types that are all too narrow: fractions first, then the sign, then the bits. */
function precisionOf({ sample }: Traits, from: Traits): number {
  const { bytes, low, high } = SAMPLES[sample];
  return (high === Infinity ? 2000 : 0) + (low < 0 && SAMPLES[from.sample].low < 0 ? 1000 : 0) + 100 * bytes;
}

/** The format whose channels an image is split into. */
function planesOf(format: ImageFormatName, { model, channels, reversed }: Traits): ImageFormatName {
  if (model === "pair") return format.replace(/_.*/, "") as ImageFormatName;
  return `${reversed ? "BGR" : "RGB"}${channels === 4 ? "A" : ""}8p`;
}
