/** PNG, TIFF, WebP, GIF and JPEG in CMYK, which libvips decodes on its own threads. */
import type { Metadata, Sharp, SharpOptions } from "sharp";
import { ServiceError } from "../../base/errors.ts";
import { checkPixelCount, checkSize, corrupt, undecodable } from "../refusals.ts";
import { type Sample, SAMPLES } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { DecodeOptions } from "../types.ts";
import { claimedSize, type CompressedType, firstFrameIsOpaque, isTruncated } from "./inspect.ts";
import { plainInksToRgb } from "./inks.ts";
import type { Picture } from "./picture.ts";
import { loadSharp, reasonOf } from "./sharp.ts";

const NAMES: Record<CompressedType, string> = { png: "PNG", jpeg: "JPEG", tiff: "TIFF", webp: "WebP", gif: "GIF" };

const { u8, i8, u16, i16, u32, i32, f32 } = SAMPLES;
const DEPTHS: Record<string, Sample> = {
  uchar: u8,
  char: i8,
  ushort: u16,
  short: i16,
  uint: u32,
  int: i32,
  float: f32,
};
const COLOUR_CHANNELS: Record<string, number> = { "b-w": 1, grey16: 1, srgb: 3, rgb16: 3, cmyk: 4 };

/** libjpeg fills in damaged data and only warns. The pixel limit is ours, whose message names the setting. */
const INPUT: SharpOptions = { failOn: "warning", limitInputPixels: false };

export async function openCompressed(file: Uint8Array, type: CompressedType, options: DecodeOptions): Promise<Picture> {
  const claim = claimedSize(file, type);
  if (claim) checkPixelCount(...claim, options.allowance);
  const sharp = await loadSharp();
  const refuse = (cause: unknown): never => {
    throw explain(file, type, cause);
  };
  const header = await sharp(file, INPUT).metadata().catch(refuse);
  const { width, height } = header.autoOrient;
  // The size of a TIFF file has been checked, and what it says here may be its bytes a row.
  if (type !== "tiff") checkSize(width, height, options);

  const sample = sampleOf(header, type);
  const isGrey = header.channels <= 2;
  const hasAlpha = header.hasAlpha && !(type === "gif" && firstFrameIsOpaque(file));
  const channels = hasAlpha ? "RGBA" : isGrey ? "Y" : "RGB";
  const isCmyk = header.space === "cmyk";
  const isPlainInk = isCmyk && !header.hasProfile;
  const byteLength = width * height * channels.length * sample.bytes;

  async function decode(): Promise<Uint8Array> {
    const image = sharp(file, { ...INPUT, autoOrient: true, ignoreIcc: !isCmyk });
    if (isPlainInk) return await readRaw(image.pipelineColourspace("cmyk"), "cmyk", header.depth);
    if (sample === i16) return readSigned16(image);
    if (channels === "Y") return readRaw(image, header.space, header.depth);
    return readRaw(hasAlpha ? image : image.removeAlpha(), sample === u16 ? "rgb16" : "srgb", header.depth);
  }

  async function read(): Promise<Uint8Array> {
    await options.allowance.reserve(
      (isPlainInk ? width * height * header.channels * sample.bytes : byteLength) + decoderBytes(header, sample),
    );
    let data = await decode().catch(refuse);
    options.allowance.freeAtEnd(data);
    if (isPlainInk) data = await plainInksToRgb(data, sample, hasAlpha, options.allowance);
    return data.length === byteLength ? data : refuse(`it has ${data.length} bytes of pixels, not ${byteLength}`);
  }

  return { width, height, sample, channels, isGrey, read };
}

function explain(file: Uint8Array, type: CompressedType, cause: unknown): ServiceError {
  const reason = reasonOf(cause);
  if (type === "tiff" && reason.includes("byte limit defined")) {
    return undecodable("TIFF", "has a compressed strip of over 50 MiB", "Save it with smaller strips", { cause });
  }
  if (isTruncated(file, type)) return corrupt(NAMES[type], `it is truncated after ${file.length} bytes`, { cause });
  // libvips has one error buffer for all its threads, so another request may have cleared the real reason.
  const saysNothing = /unsupported image format|Warning treated as error|Unknown error/.test(reason);
  return corrupt(NAMES[type], saysNothing ? "it is damaged or truncated" : reason, { cause });
}

/** Refuses what is neither one channel of numbers nor a picture in 8 or 16 bits. */
function sampleOf({ depth, channels, hasAlpha, space }: Metadata, type: CompressedType): Sample {
  const sample = DEPTHS[depth];
  const isPicture = (sample === u8 || sample === u16) && channels - Number(hasAlpha) === COLOUR_CHANNELS[space];
  if (sample && (channels === 1 || isPicture)) return sample;
  throw new ServiceError(
    "unsupported_format",
    `The ${NAMES[type]} file has ${channels}-channel ${sample?.name ?? depth} pixels in colour space "${space}", ` +
      "for which VPI has no format. Save it as 8-bit RGB, or each channel as a file of its own",
  );
}

/** What libvips holds beside its output. Only plain PNG and JPEG files are decoded a few rows at a time. */
function decoderBytes(header: Metadata, sample: Sample): number {
  const pixels = header.width * header.height;
  const frame = pixels * header.channels * sample.bytes;
  const turned = (header.orientation ?? 1) > 2 ? frame : 0;
  switch (header.format) {
    case "png":
      return turned + (header.isProgressive ? frame : 0);
    case "jpeg":
      return turned + (header.isProgressive ? 2 * frame : 0); // A 16-bit coefficient for each sample
    case "tiff":
      return turned; // Its strips have been counted
    default:
      return turned + 2 * 4 * pixels; // An RGBA frame, and the canvas that it is drawn on
  }
}

/** Without a space and a depth, sharp would turn everything into 8-bit sRGB. */
async function readRaw(image: Sharp, space: string, depth: Metadata["depth"]): Promise<Uint8Array> {
  const buffer = await image.toColourspace(space).raw({ depth }).toBuffer();
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

/** sharp clips 16-bit samples at zero, so they pass through it with 32768 added, which flips the sign bit. */
async function readSigned16(image: Sharp): Promise<Uint8Array> {
  const data = await readRaw(image.linear(1, 32768), "grey16", "ushort");
  await sweep(data.length / 2, 1, (from, to) => {
    for (let index = from; index < to; index++) data[index * 2 + 1]! ^= 0x80;
  });
  return data;
}
