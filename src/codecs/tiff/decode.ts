/** Reads TIFF through libvips. Samples that it would misread are passed off as plain ones, and worked out here. */
import { openCompressed } from "../pictures/compressed.ts";
import type { Picture } from "../pictures/picture.ts";
import { frameFrom } from "../pixels/convert.ts";
import { pixelsOf } from "../pixels/pixels.ts";
import { checkSize } from "../refusals.ts";
import { SAMPLES, viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { Allowance, DecodeOptions } from "../types.ts";
import {
  checkComplete,
  checkForm,
  FLOAT,
  type Form,
  formOf,
  GREY,
  INKS,
  JPEG,
  mainDirectory,
  PALETTE,
  refuse,
  RGB,
  rowBytesOf,
  UNCOMPRESSED,
  UNSIGNED,
  WHITE_IS_ZERO,
  YCBCR,
} from "./checks.ts";
import type { Directory } from "./directory.ts";
import { type Changes, rewritten } from "./rewrite.ts";

const PLAIN_ALPHA = 2;
const FLOAT_PREDICTOR = 3;

export async function openTiff(file: Uint8Array, options: DecodeOptions): Promise<Picture> {
  const { allowance } = options;
  const directory = mainDirectory(file);
  const form = formOf(directory);
  const { width, height, bits, samples, kind, photometric } = form;
  const size = directory.orientation > 4 ? [height, width] as const : [width, height] as const;
  checkSize(...size, options);
  checkForm(directory, form);
  checkComplete(directory, form);

  const open = async (changes: Changes = {}) =>
    openCompressed(
      await rewritten(directory, { ...tidyTags(directory, form), ...changes }, allowance),
      "tiff",
      options,
    );
  const isGrey = samples === 1 && photometric === GREY;

  if (kind === FLOAT && bits === 16) {
    if (!isGrey) throw refuse("has half-float samples that are not one grey channel");
    if (form.predictor === FLOAT_PREDICTOR) throw refuse("has half-float samples with a floating-point predictor");
    const plain = await open({ sampleFormat: UNSIGNED });
    return { ...plain, sample: SAMPLES.f32, read: async () => widenHalves(await plain.read(), allowance) };
  }
  if (
    bits > 8 && bits < 16 && isGrey && kind === UNSIGNED && !form.isTiled && form.compression !== JPEG &&
    directory.orientation === 1
  ) {
    const bytes = await open({ bits: 8, width: rowBytesOf(form) });
    const read = async () => unpack(await bytes.read(), form, allowance);
    return { ...bytes, width, sample: SAMPLES.u16, white: 2 ** bits - 1, read };
  }
  const isFewBits = [1, 2, 4].includes(bits) && samples === 1 && kind === UNSIGNED;
  if (!isFewBits && ![8, 16, 32].includes(bits) || kind === FLOAT && bits !== 32) {
    throw refuse(
      `has ${bits}-bit ${kind === FLOAT ? "float" : isGrey ? "grey" : "colour"} samples${
        form.isTiled ? " in tiles" : ""
      }`,
    );
  }
  if (photometric === YCBCR && form.compression !== JPEG && !form.isSubsampled) {
    const plain = await open({ photometric: RGB, subsampling: null, lumaWeights: null, blackAndWhite: null });
    const shape = { width: plain.width, height: plain.height, format: "RGB8" } as const;
    const read = async () =>
      (await frameFrom(pixelsOf({ ...shape, data: await plain.read() }), shape, allowance, ycbcrMatrix(directory)))
        .data;
    return { ...plain, read };
  }
  if (photometric === INKS && directory.value("inkSet", 1) !== 1) throw refuse("has inks other than CMYK");
  return open();
}

/** Leaves out what has no bearing on this file, and mends what writers often get wrong. */
function tidyTags(directory: Directory, { photometric, samples, compression, kind, height, isPlanar }: Form): Changes {
  const only = (condition: boolean) => condition ? undefined : null;
  const colours = photometric === INKS ? 4 : [WHITE_IS_ZERO, GREY, PALETTE].includes(photometric) ? 1 : 3;
  return {
    subfileType: null,
    subdirectories: null,
    photometric,
    sampleFormat: kind,
    planar: isPlanar ? 2 : 1,
    orientation: directory.orientation,
    fillOrder: only(directory.value("fillOrder", 1) === 2),
    rowsPerStrip: directory.value("rowsPerStrip", 0) > 0 ? undefined : height,
    t4Options: only(compression === 3),
    t6Options: only(compression === 4),
    predictor: only([5, 8, 32946].includes(compression)),
    jpegTables: only(compression === JPEG),
    palette: only(photometric === PALETTE),
    inkSet: null,
    profile: only(photometric === INKS),
    lumaWeights: only(photometric === YCBCR),
    subsampling: only(photometric === YCBCR),
    blackAndWhite: only(photometric === YCBCR),
    // OpenCV writes RGBA without saying what the fourth sample is.
    extraSamples: samples === colours + 1 && !directory.entry("extraSamples") ? PLAIN_ALPHA : only(samples > colours),
    ...compression === UNCOMPRESSED && directory.place("stripOffsets").count === 1 && photometric !== YCBCR &&
      { stripBytes: Math.min(directory.file.length, height * rowBytesOf(formOf(directory))) },
  };
}

async function widenHalves(halves: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  const floats = await allowance.buffer(2 * halves.length);
  const [input, output] = [viewOf(halves), viewOf(floats)];
  await sweep(halves.length / 2, 1, (from, to) => {
    for (let index = from; index < to; index++) output.setFloat32(4 * index, input.getFloat16(2 * index, true), true);
  });
  return floats;
}

/** Samples of 9 to 15 bits follow one another from the top bit down, and each row starts a new byte. */
async function unpack(packed: Uint8Array, form: Form, allowance: Allowance): Promise<Uint8Array> {
  const { width, height, bits } = form;
  const pixels = await allowance.buffer(2 * width * height);
  const [output, rowBytes] = [viewOf(pixels), rowBytesOf(form)];
  await sweep(width, height, (from, to, y) => {
    for (let x = from; x < to; x++) {
      const at = y * rowBytes + Math.floor(x * bits / 8);
      const window = packed[at]! << 16 | packed[at + 1]! << 8 | (packed[at + 2] ?? 0);
      output.setUint16(2 * (y * width + x), window >> 24 - bits - x * bits % 8 & 2 ** bits - 1, true);
    }
  });
  return pixels;
}

/** From Y, Cb, Cr to R, G, B, by the file's own weights and range. */
function ycbcrMatrix(directory: Directory): number[][] {
  const [red = 0.299, green = 0.587, blue = 0.114] = directory.values("lumaWeights");
  const [black = 0, white = 255, cbZero = 128, cbTop = 255, crZero = 128, crTop = 255] = directory.values(
    "blackAndWhite",
  );
  const luma = 255 / (white - black);
  const [cbToBlue, crToRed] = [254 * (1 - blue) / (cbTop - cbZero), 254 * (1 - red) / (crTop - crZero)];
  const row = (cb: number, cr: number) => [luma, cb, cr, 0, -luma * black - cb * cbZero - cr * crZero];
  const matrix = [row(0, crToRed), row(-cbToBlue * blue / green, -crToRed * red / green), row(cbToBlue, 0)];
  if (!matrix.flat().every(Number.isFinite)) throw refuse("is YCbCr with an empty range");
  return matrix;
}
