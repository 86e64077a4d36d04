/** Gives a TIFF file a new directory. libtiff warns alike of an untidy tag and of lost pixels, so such tags must go. */
import { checkLength } from "../refusals.ts";
import { viewOf } from "../samples.ts";
import { concatenate } from "../sweep.ts";
import type { Allowance } from "../types.ts";
import { type Directory, type TagName, TAGS } from "./directory.ts";

/** A tag's one new value, or `null` to leave it out. */
export type Changes = { readonly [Name in TagName]?: number | null };

const [SHORT, LONG] = [3, 4];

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
