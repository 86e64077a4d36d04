/** What the box and Gaussian filters share. */
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import { isAmong } from "../../../ffi/algorithms/versions.ts";
import { invalid } from "../../base/errors.ts";
import { checkOdd, checkSize, GREY, PLANAR_RGB } from "../common.ts";
import type { Setting, WorkingImage } from "../declaration.ts";
import { type Bench, CARD, expectPixels } from "../known_answer.ts";
import { type Size, traitsOf } from "../planning/shapes.ts";

export const BLUR_BACKENDS = { CPU: [...GREY, "F32", ...PLANAR_RGB], CUDA: [...GREY, "F32"] } as const;

/** Planar RGB needs a kernel of at least 3, and CUDA takes luma only up to that. */
export function takesKernel(format: ImageFormatName, { size }: { size?: number | undefined }, { backend }: Setting) {
  const { planar, model } = traitsOf(format);
  return planar ? size !== 1 : backend !== "CUDA" || model !== "luma" || (size !== undefined && size <= 3);
}

export function checkBlur(input: WorkingImage, size: number | undefined, setting: Setting, leastOnPva: Size): void {
  if (setting.backend === "PVA") checkSize(setting, input, leastOnPva, { width: 3264, height: 2448 });
  if (size === undefined) return;
  checkOdd(size);
  if (size === 1 && isAmong(setting.version, ["1.0-1.2"])) throw invalid("size", "VPI 1's smallest kernel is 3, not 1");
}

/** Compares the result with the card under a 3x3 kernel that has these weights across and down. */
export function expectBlurred(bench: Bench, side: number, centre: number): void {
  const taps = [[-1, side], [0, centre], [1, side]] as const;
  const sum = (at: (offset: number) => number) =>
    taps.reduce((total, [offset, weight]) => total + weight * at(offset), 0) / (2 * side + centre);
  expectPixels(bench, (x, y) => sum((dy) => sum((dx) => CARD.at(x + dx, y + dy))), 2);
}
