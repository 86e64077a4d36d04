/** What the operations on pyramids share. */
import { integer } from "../../base/fields.ts";
import type { WorkingImage } from "../declaration.ts";
import { SAMPLES, type Size, traitsOf } from "../planning/shapes.ts";

export const Levels = integer(1, 10).optional()
  .describe("Of the pyramid, each half the size of the one before. The default is 4. A small image gets fewer.");

/** As many of the levels as have both sides of at least `side`, and never none. */
export function levelsFor({ width, height }: Size, levels: number, side: number): number {
  return Math.max(1, Math.min(levels, Math.floor(Math.log2(Math.min(width, height) / side)) + 1));
}

export function pyramidBytes({ width, height, format }: WorkingImage, levels: number): number {
  const { bytes } = SAMPLES[traitsOf(format).sample];
  const levelBytes = (scale: number) => Math.ceil(width / scale * bytes / 64) * 64 * Math.ceil(height / scale);
  return Array.from({ length: levels }, (_, level) => levelBytes(2 ** level)).reduce((sum, it) => sum + it);
}
