/** Frames as PNG, JPEG or TIFF. */
import { ServiceError } from "../../base/errors.ts";
import { encodeJpeg, MAX_JPEG_SIDE } from "../jpeg/encode.ts";
import { byteLengthOf, layoutOf } from "../layout.ts";
import { inFormat, isOpaque, stretched } from "../pixels/convert.ts";
import { pixelsOf } from "../pixels/pixels.ts";
import { shrunk } from "../pixels/shrink.ts";
import { SAMPLES } from "../samples.ts";
import { concatenate } from "../sweep.ts";
import { MAX_TIFF_BYTES, tiffHeader } from "../tiff/write.ts";
import type { EncodeOptions, Frame, FrameFormat, PictureEncoding, Shape } from "../types.ts";
import { encodePng } from "./png.ts";

const DEFAULT_QUALITY = 90;

/** The format that has a picture's pixels in the order of a file. */
function shownAs(format: FrameFormat): FrameFormat {
  const { model, channels } = layoutOf(format);
  return model === "grey" ? format : channels.includes("A") ? "RGBA8" : "RGB8";
}

export function pictureHolds(encoding: PictureEncoding, shape: Shape): boolean {
  const { model, sample } = layoutOf(shape.format);
  if (model === "vector") return false;
  switch (encoding) {
    case "png":
      return sample === SAMPLES.u8 || sample === SAMPLES.u16;
    case "jpeg":
      return sample === SAMPLES.u8 && Math.max(shape.width, shape.height) <= MAX_JPEG_SIDE;
    case "tiff":
      return byteLengthOf({ ...shape, format: shownAs(shape.format) }) <= MAX_TIFF_BYTES;
  }
}

export async function encodePicture(
  frame: Frame,
  encoding: PictureEncoding,
  options: EncodeOptions,
): Promise<Uint8Array> {
  const { quality = DEFAULT_QUALITY, stretch, allowance, lent } = options;
  const { width, height } = options.size ?? frame;
  const size = { width, height };
  if (stretch && !pictureHolds(encoding, { ...frame, ...size })) frame = await stretched(frame, allowance);
  if (encoding === "jpeg") {
    if (!stretch && !await isOpaque(pixelsOf(frame))) {
      const message = `This ${frame.format} image has transparent pixels, which jpeg cannot hold. ` +
        "Ask for png or tiff, or run convert to RGB8 to drop its alpha";
      throw new ServiceError("not_acceptable", message);
    }
    return encodeJpeg(frame, size, { quality, allowance, lent });
  }
  const shown = await shrunk(await inFormat(frame, shownAs(frame.format), allowance), size, allowance);
  if (encoding === "png") return encodePng(shown, allowance);
  const { sample, channels } = layoutOf(shown.format);
  return concatenate([tiffHeader(width, height, channels.length, sample), shown.data], allowance);
}
