/** Gives a TIFF file a new directory. libtiff warns alike of an untidy tag and of lost pixels, so such tags must go. */
import { checkLength } from "../refusals.ts";
import { viewOf } from "../samples.ts";
import { concatenate } from "../sweep.ts";
import type { Allowance } from "../types.ts";
import { type Form, GREY, INKS, JPEG, PALETTE, rowBytesOf, UNCOMPRESSED, WHITE_IS_ZERO, YCBCR } from "./checks.ts";
import { type Directory, type TagName, TAGS } from "./directory.ts";

/** A tag's one new value, or `null` to leave it out. */
export type Changes = { readonly [Name in TagName]?: number | null };

const [SHORT, LONG] = [3, 4];
const PLAIN_ALPHA = 2;

/** Leaves out what has no bearing on this file, and mends what writers often get wrong. */
export function tidyTags(directory: Directory, form: Form): Changes {
  const { photometric, samples, compression, kind, height, isPlanar } = form;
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
      { stripBytes: Math.min(directory.file.length, height * rowBytesOf(form)) },
  };
}

/** A copy whose only directory has the tags of `TAGS`, which are those that decide the pixels. */
export async function rewritten(directory: Directory, changes: Changes, allowance: Allowance): Promise<Uint8Array> {
  const { file, isBig, littleEndian, wordBytes, entryBytes } = directory;

  function put(bytes: Uint8Array, at: number, length: number, value: number): Uint8Array {
    const view = viewOf(bytes);
    if (length === 8) view.setBigUint64(at, BigInt(value), littleEndian);
    else if (length === 4) view.setUint32(at, value, littleEndian);
    else view.setUint16(at, value, littleEndian);
    return bytes;
  }

  function entryOf(name: TagName): Uint8Array | undefined {
    const value = changes[name];
    if (value === null) return undefined;
    if (value === undefined) {
      // Values beyond the end would be read from the new directory.
      const { start, count, bytes } = directory.place(name);
      checkLength("TIFF", file, start + count * bytes);
      return directory.entry(name);
    }
    const entry = put(new Uint8Array(entryBytes), 0, 2, TAGS[name]);
    put(entry, 2, 2, value > 0xffff ? LONG : SHORT);
    put(entry, 4, wordBytes, 1);
    return put(entry, 4 + wordBytes, value > 0xffff ? 4 : 2, value);
  }

  const entries = (Object.keys(TAGS) as TagName[]).flatMap((name) => entryOf(name) ?? []);
  const [padding, countBytes] = [new Uint8Array(file.length % 2), isBig ? 8 : 2];
  const count = put(new Uint8Array(countBytes), 0, countBytes, entries.length);
  const copy = await concatenate([file, padding, count, ...entries, new Uint8Array(wordBytes)], allowance);
  return put(copy, wordBytes, wordBytes, file.length + padding.length);
}
