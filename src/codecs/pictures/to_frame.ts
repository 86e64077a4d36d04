/** Picks the format for a picture and brings its pixels into it. */
import { ServiceError } from "../../base/errors.ts";
import { copyValues } from "../copy_values.ts";
import { familyOf, formatsWhere, halvedIn, layoutOf, naturalFormat } from "../layout.ts";
import { convertInto, frameFrom } from "../pixels/convert.ts";
import { channelAt, pixelsOf } from "../pixels/pixels.ts";
import { checkWholeChroma } from "../refusals.ts";
import { either } from "../../base/wording.ts";
import { type Sample, SAMPLES } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { Allowance, DecodeOptions, Frame, FrameFormat } from "../types.ts";
import type { Picture } from "./picture.ts";

const { u8, u16 } = SAMPLES;

const BYTE_FORMATS = { Y: "U8", RGB: "RGB8", RGBA: "RGBA8" } as const;

export async function pictureToFrame(picture: Picture, options: DecodeOptions): Promise<Frame> {
  const { width, height, channels } = picture;
  const { into, allowance } = options;
  const format = chooseFormat(picture, options);
  const { model, sample, channels: stored, storage } = layoutOf(format);
  const shape = { width, height, format, ...model === "ycbcr" && { ycbcr: (into ?? options).ycbcr } };
  checkWholeChroma(shape);
  const direct = await picture.readAs?.(shape);
  if (direct) return direct;

  let data = await picture.read();
  if (into) await checkNothingIsDropped(picture, data, format);
  // Values change type first. Only 8-bit formats have several channels, which are then put in place.
  const kept = sample === u8 ? channels : "Y";
  if (picture.sample === u16 && sample === u8 && !into) data = await scaleTo8Bits(picture, data, allowance);
  else if (sample !== picture.sample || kept !== channels) {
    data = await convertValues(picture, data, sample, kept.length, allowance);
  }
  if (kept === stored && storage === "interleaved") return { ...shape, data };
  return frameFrom(pixelsOf({ width, height, data, format: BYTE_FORMATS[kept] }), shape, allowance);
}

function chooseFormat(picture: Picture, { format, into }: DecodeOptions): FrameFormat {
  const natural = naturalFormat(picture.sample, picture.channels.length);
  const chosen = into?.format ?? format ?? natural;
  // Only an explicit format may give up bits, so an existing image takes no 16-bit colour.
  if (chosen && suits(picture, chosen) && (!into || natural && keepsChroma(picture, chosen))) return chosen;

  const bits = picture.sample.bytes * 8;
  const content = `${bits}-bit ${picture.isGrey ? "grey" : "colour"}${
    picture.channels === "RGBA" ? " with alpha" : ""
  }`;
  const cause = chosen && natural
    ? `A picture in ${content} cannot be stored as ${chosen}${suits(picture, chosen) ? " without loss" : ""}`
    : `The picture is ${content}, for which VPI has no format`;
  const formats = either(formatsWhere((_, format) => suits(picture, format)));
  throw new ServiceError(
    "unsupported_format",
    `${cause}. Upload it as a new image with format= set to ${formats}; the convert operation gives others`,
  );
}

function suits(picture: Picture, format: FrameFormat): boolean {
  const { model, sample } = layoutOf(format);
  if (model === "rgb" || model === "ycbcr") return picture.sample === u8 || picture.sample === u16;
  // The luma of colours is 8-bit and full-range, which plain Y8 is not.
  const takesLuma = sample === u8 && (familyOf(format) === "U8" || format.includes("_ER"));
  return model === "grey" && (picture.isGrey || takesLuma);
}

/** YCbCr loses colours, unless the file is YCbCr itself and has no finer chroma. */
function keepsChroma({ halved }: Picture, format: FrameFormat): boolean {
  return layoutOf(format).model !== "ycbcr" || !!halved && halvedIn(format).every((it, axis) => !it || halved[axis]);
}

/** Tools often add an opaque alpha or store grey as colour, so those are no reason to refuse a file. */
async function checkNothingIsDropped(picture: Picture, data: Uint8Array, format: FrameFormat): Promise<void> {
  const { channels } = layoutOf(format);
  const dropsAlpha = picture.channels === "RGBA" && !channels.includes("A");
  const dropsColour = !picture.isGrey && channels === "Y";
  if (!dropsAlpha && !dropsColour) return;

  const step = picture.channels.length;
  await sweep(picture.width, picture.height, (from, to, y) => {
    for (let x = from, at = (y * picture.width + from) * step; x < to; x++, at += step) {
      const hasColour = dropsColour && (data[at] !== data[at + 1] || data[at] !== data[at + 2]);
      if (!hasColour && !(dropsAlpha && data[at + 3] !== 255)) continue;
      throw new ServiceError(
        "unsupported_format",
        `The picture has ${hasColour ? "colour" : "transparency"} at x=${x}, y=${y}, which ${format} cannot hold. ` +
          `To drop it, upload the file as a new image with format=${format}`,
      );
    }
  });
}

/** For the full 16 bits this is the high byte, which Pillow and OpenCV take too. */
async function scaleTo8Bits(picture: Picture, data: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  const { height, channels, white = 0xffff } = picture;
  const width = picture.width * channels.length;
  const scaled = await allowance.buffer(data.length / 2);
  const from = { width, height, sample: "u16", channels: [channelAt(data, 0, 2, 2 * width)] } as const;
  // Just under a half less turns rounding into cutting off.
  const matrix = [[256 / (white + 1), 0, 0, 0, 2 ** -18 - 0.5]];
  await convertInto(from, pixelsOf({ width, height, format: "U8", data: scaled }), matrix);
  return scaled;
}

/** Keeps the first `count` channels, with their values unchanged. */
function convertValues(
  picture: Picture,
  data: Uint8Array,
  sample: Sample,
  count: number,
  allowance: Allowance,
): Promise<Uint8Array> {
  const columnStride = picture.channels.length * picture.sample.bytes;
  const source = { data, columns: picture.width, rows: picture.height, columnStride };
  const moves = Array.from({ length: count }, (_, channel) => ({
    from: { sample: picture.sample, offset: channel * picture.sample.bytes },
    to: { sample, offset: channel * sample.bytes },
    place: (x: number, y: number) => `x=${x}, y=${y}`,
  }));
  return copyValues({ ...source, rowStride: picture.width * columnStride }, moves, count * sample.bytes, allowance);
}
