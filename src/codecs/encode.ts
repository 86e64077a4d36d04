import { ServiceError } from "../base/errors.ts";
import { checkJsonSize } from "./json/pixels.ts";
import { layoutOf } from "./layout.ts";
import { encodeImageNpy } from "./npy/image.ts";
import { encodePicture, pictureHolds } from "./pictures/encode.ts";
import { either } from "../base/wording.ts";
import type { EncodeOptions, Frame, PictureEncoding, Shape } from "./types.ts";

const ENCODINGS = ["png", "jpeg", "tiff", "npy", "json"] as const;
type Encoding = typeof ENCODINGS[number];

function isGrid(encoding: Encoding): encoding is "npy" | "json" {
  return encoding === "npy" || encoding === "json";
}

function holds(encoding: Encoding, shape: Shape): boolean {
  return isGrid(encoding) ? layoutOf(shape.format).storage !== "semiplanar" : pictureHolds(encoding, shape);
}

/** False also where it depends on the pixels: JPEG holds an image with alpha only if all are opaque. */
export function alwaysHolds(shape: Shape, encoding: Encoding): boolean {
  return holds(encoding, shape) && !(encoding === "jpeg" && layoutOf(shape.format).channels.includes("A"));
}

/** Needs no pixels, so a request can be refused before its image is locked and copied. */
export function checkEncodable(shape: Shape, encoding: Encoding): void {
  if (holds(encoding, shape)) {
    if (encoding === "json") checkJsonSize(shape);
    return;
  }
  const others = either(["raw", ...ENCODINGS.filter((other) => alwaysHolds(shape, other))]);
  throw new ServiceError(
    "not_acceptable",
    isGrid(encoding)
      ? `The planes of ${shape.format} differ in shape, so ${encoding} cannot hold them all. ` +
        `Pick one with plane=, or ask for ${others}`
      : `The encoding ${encoding} cannot hold a ${shape.width}x${shape.height} ${shape.format} image. Ask for ${others}`,
  );
}

/** `frame.data` must stay unchanged until this settles. The result lies in a buffer of the allowance. */
export async function encodeImageFile(
  frame: Frame,
  encoding: PictureEncoding | "npy",
  options: EncodeOptions,
): Promise<Uint8Array> {
  const shape = encoding === "npy" ? frame : { ...frame, ...options.size };
  checkEncodable(options.stretch && encoding !== "npy" ? { ...shape, format: "U8" } : shape, encoding);
  options.allowance.signal?.throwIfAborted();
  return await (encoding === "npy"
    ? encodeImageNpy(frame, options.allowance)
    : encodePicture(frame, encoding, options));
}
