/** Picks the format for a picture and brings its pixels into it. */
import { ServiceError } from "../../base/errors.ts";
import { arrangeChannels, interleaved, placementOf, samePlacement } from "../channels.ts";
import { copyValues } from "../copy_values.ts";
import { familyOf, formatsWhere, layoutOf, naturalFormat, stridesOf } from "../layout.ts";
import { either } from "../../base/wording.ts";
import { type Sample, SAMPLES, viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { DecodeOptions, Frame, FrameFormat } from "../types.ts";
import type { Picture } from "./picture.ts";

const { u8, u16 } = SAMPLES;

export async function pictureToFrame(picture: Picture, options: DecodeOptions): Promise<Frame> {
  const { width, height, channels } = picture;
  const format = chooseFormat(picture, options);
  const shape = { width, height, format };
  const { sample } = layoutOf(format);
  const pixels = width * height;

  // Values change type first. Only 8-bit formats have several channels, which are then put in place.
  const kept = sample === u8 ? channels : "Y";
  const changesValues = sample !== picture.sample || kept !== channels;
  const [from, to] = [interleaved(kept), placementOf(shape)];
  await options.allowance.reserve(
    picture.workingBytes + (changesValues ? pixels * kept.length * sample.bytes : 0) +
      (samePlacement(from, to) ? 0 : stridesOf(shape).byteLength),
  );

  let data = await picture.read();
  if (options.into) await checkNothingIsDropped(picture, data, format);
  if (picture.sample === u16 && sample === u8 && !options.into) data = await scaleTo8Bits(data, picture.white);
  else if (changesValues) data = await convertValues(picture, data, sample, kept.length);
  return { ...shape, data: await arrangeChannels(data, pixels, from, to) };
}

function chooseFormat(picture: Picture, { format, into }: DecodeOptions): FrameFormat {
  const natural = naturalFormat(picture.sample, picture.channels.length);
  const chosen = into?.format ?? format ?? natural;
  // Only an explicit format may give up bits, so an existing image takes no 16-bit colour.
  if (chosen && suits(picture, chosen) && (natural || !into)) return chosen;

  const bits = picture.sample.bytes * 8;
  const content = `${bits}-bit ${picture.isGrey ? "grey" : "colour"}${
    picture.channels === "RGBA" ? " with alpha" : ""
  }`;
  const cause = chosen && natural
    ? `A picture in ${content} cannot be stored as ${chosen}`
    : `The picture is ${content}, for which VPI has no format`;
  const formats = either(formatsWhere((_, format) => suits(picture, format)));
  throw new ServiceError(
    "unsupported_format",
    `${cause}. Upload it as a new image with format= set to ${formats}; the convert operation gives others`,
  );
}

function suits(picture: Picture, format: FrameFormat): boolean {
  const { model, sample } = layoutOf(format);
  if (model === "rgb") return picture.sample === u8 || picture.sample === u16;
  // The luma of colours is 8-bit and full-range, which plain Y8 is not.
  const takesLuma = sample === u8 && (familyOf(format) === "U8" || format.includes("_ER"));
  return model === "grey" && (picture.isGrey || takesLuma);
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
async function scaleTo8Bits(data: Uint8Array, white = 0xffff): Promise<Uint8Array> {
  const view = viewOf(data);
  const scaled = new Uint8Array(data.length / 2);
  await sweep(scaled.length, 1, (from, to) => {
    for (let index = from; index < to; index++) scaled[index] = view.getUint16(index * 2, true) * 256 / (white + 1);
  });
  return scaled;
}

/** Keeps the first `count` channels, with their values unchanged. */
function convertValues(picture: Picture, data: Uint8Array, sample: Sample, count: number): Promise<Uint8Array> {
  const columnStride = picture.channels.length * picture.sample.bytes;
  const source = { data, columns: picture.width, rows: picture.height, columnStride };
  const moves = Array.from({ length: count }, (_, channel) => ({
    from: { sample: picture.sample, offset: channel * picture.sample.bytes },
    to: { sample, offset: channel * sample.bytes },
    place: (x: number, y: number) => `x=${x}, y=${y}`,
  }));
  return copyValues({ ...source, rowStride: picture.width * columnStride }, moves, count * sample.bytes);
}
