/** The refusals that several codecs share. */
import { ServiceError, tooLarge } from "../base/errors.ts";
import { halvedIn, layoutOf } from "./layout.ts";
import type { Allowance, DecodeOptions, FrameFormat, Shape } from "./types.ts";

export function corrupt(kind: string, cause: string, options?: ErrorOptions): ServiceError {
  const message = `The ${kind} file cannot be decoded: ${cause}. Check that it is complete and undamaged`;
  return new ServiceError("corrupt_file", message, options);
}

/** For a file that is valid. `cause` goes on from "The file". */
export function undecodable(kind: string, cause: string, advice: string, options?: ErrorOptions): ServiceError {
  return new ServiceError(
    "unsupported_encoding",
    `The ${kind} file ${cause}, which is not read here. ${advice}`,
    options,
  );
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

export function checkWholeChroma({ width, height, format }: Shape): void {
  const [across, down] = halvedIn(format);
  if (!(across && width % 2) && !(down && height % 2)) return;
  const message = `The file is ${width}x${height}, but ${format} needs an even width${down ? " and height" : ""}`;
  throw new ServiceError("shape_mismatch", message);
}

/** JSON rows are a grid of equal pixels, which a semi-planar image is not. */
export function checkIsGrid(format: FrameFormat): void {
  if (layoutOf(format).storage !== "semiplanar") return;
  throw new ServiceError(
    "unsupported_format",
    `The planes of ${format} differ in shape, so JSON cannot fill them all. Write each with plane=, or send raw bytes`,
  );
}
