/** Reads TIFF through libvips. Samples that it would misread are passed off as plain ones. */
import { openCompressed } from "../pictures/compressed.ts";
import type { Picture } from "../pictures/picture.ts";
import { frameFrom } from "../pixels/convert.ts";
import { pixelsOf } from "../pixels/pixels.ts";
import { checkSize } from "../refusals.ts";
import { SAMPLES } from "../samples.ts";
import type { DecodeOptions } from "../types.ts";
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
  refuse,
  RGB,
  rowBytesOf,
  UNCOMPRESSED,
  UNSIGNED,
  YCBCR,
} from "./checks.ts";
import type { Directory } from "./directory.ts";
import { type Changes, rewritten, tidyTags } from "./rewrite.ts";
import { unpack, widenHalves, ycbcrMatrix } from "./samples.ts";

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

  async function open(changes: Changes = {}): Promise<Picture> {
    const tidy = await rewritten(directory, { ...tidyTags(directory, form), ...changes }, allowance);
    await allowance.reserve(heldBytes(directory, form));
    return await openCompressed(tidy, "tiff", options);
  }

  const isGrey = samples === 1 && photometric === GREY;

  if (kind === FLOAT && bits === 16) {
    if (!isGrey) throw refuse("has half-float samples that are not one grey channel");
    if (form.predictor === FLOAT_PREDICTOR) throw refuse("has half-float samples with a floating-point predictor");
    const plain = await open({ sampleFormat: UNSIGNED });
    return { ...plain, sample: SAMPLES.f32, read: async () => widenHalves(await plain.read(), allowance) };
  }
  const isRowsOfBytes = !form.isTiled && form.compression !== JPEG && directory.orientation === 1;
  if (bits > 8 && bits < 16 && isGrey && kind === UNSIGNED && isRowsOfBytes) {
    const bytes = await open({ bits: 8, width: rowBytesOf(form) });
    const read = async () => unpack(await bytes.read(), form, allowance);
    return { ...bytes, width, sample: SAMPLES.u16, white: 2 ** bits - 1, read };
  }
  const isFewBits = [1, 2, 4].includes(bits) && samples === 1 && kind === UNSIGNED;
  if (!isFewBits && ![8, 16, 32].includes(bits) || kind === FLOAT && bits !== 32) {
    const content = kind === FLOAT ? "float" : isGrey ? "grey" : "colour";
    throw refuse(`has ${bits}-bit ${content} samples${form.isTiled ? " in tiles" : ""}`);
  }
  if (photometric === YCBCR && form.compression !== JPEG && !form.isSubsampled) {
    const plain = await open({ photometric: RGB, subsampling: null, lumaWeights: null, blackAndWhite: null });
    const shape = { width: plain.width, height: plain.height, format: "RGB8" } as const;
    const read = async () => {
      const stored = pixelsOf({ ...shape, data: await plain.read() });
      return (await frameFrom(stored, shape, allowance, ycbcrMatrix(directory))).data;
    };
    return { ...plain, read };
  }
  if (photometric === INKS && directory.value("inkSet", 1) !== 1) throw refuse("has inks other than CMYK");
  return open();
}

/** What libvips holds beside its output: a few strips or rows of tiles. It reads plain strips row by row. */
function heldBytes(directory: Directory, form: Form): number {
  const { height, samples, compression, isTiled, isPlanar, isSubsampled } = form;
  if (compression === UNCOMPRESSED && !isTiled && !isPlanar && !isSubsampled) return 0;
  const rows = directory.value(isTiled ? "tileHeight" : "rowsPerStrip", 0) || height;
  return Math.min(4 * rows, height) * rowBytesOf(form) * (isPlanar ? samples : 1);
}
