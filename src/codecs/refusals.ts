/** The refusals that several codecs share. */
import { ServiceError, tooLarge } from "../base/errors.ts";
import { layoutOf } from "./layout.ts";
import type { Allowance, DecodeOptions, FrameFormat } from "./types.ts";

export function corrupt(kind: string, cause: string, options?: ErrorOptions): ServiceError {
  const message = `The ${kind} file cannot be decoded: ${cause}. Check that it is complete and undamaged`;
  return new ServiceError("corrupt_file", message, options);
}

export function checkLength(kind: string, file: Uint8Array, needed: number): void {
  if (file.length < needed) throw corrupt(kind, `it is truncated, with ${file.length} of at least ${needed} bytes`);
}

export function checkPixelCount(width: number, height: number, { maxPixels }: Allowance): void {
  if (width * height <= maxPixels) return;
  throw tooLarge(`The pixel count of the ${width}x${height} file`, width * height, maxPixels, "--max-pixels");
}

/** Judges the size that a header claims, before anything is allocated for it. */
export function checkSize(width: number, height: number, { into, allowance }: DecodeOptions): void {
  checkPixelCount(width, height, allowance);
  if (into && (into.width !== width || into.height !== height)) {
    throw new ServiceError(
      "shape_mismatch",
      `The file is ${width}x${height}, but its destination is ${into.width}x${into.height}. ` +
        "Resize the file, or upload it as a new image",
    );
  }
}

/** NumPy arrays and JSON rows are grids of equal pixels, which a semi-planar image is not. */
export function checkIsGrid(format: FrameFormat, source: string): void {
  if (layoutOf(format).storage !== "semiplanar") return;
  throw new ServiceError(
    "unsupported_format",
    `The planes of ${format} differ in shape, so ${source} cannot fill them all. Write each with plane=, or send raw bytes`,
  );
}
