/** Reads the tags of a TIFF file, classic or big. EXIF has the same form. */
import { viewOf } from "../samples.ts";

export const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripBytes: 279,
  planar: 284,
  t4Options: 292,
  t6Options: 293,
  predictor: 317,
  palette: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  subdirectories: 330,
  inkSet: 332,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  lumaWeights: 529,
  subsampling: 530,
  blackAndWhite: 532,
  profile: 34675,
  dngVersion: 50706,
} as const;

export type TagName = keyof typeof TAGS;

/** The bytes of a value of each type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const RATIONAL = 5;
const MAX_ENTRIES = 4096;

export class Directory {
  readonly isBig: boolean;
  readonly littleEndian: boolean;
  /** Of an offset or a count of values. */
  readonly wordBytes: number;
  readonly entryBytes: number;
  /** Where the next directory is, or 0. */
  readonly next: number = 0;
  /** False if the file ends before the directory does. It then has no tags. */
  readonly isWhole: boolean;
  readonly #view: DataView;
  readonly #entries = new Map<number, number>();

  /** @param at By default, that of the file's first. */
  constructor(readonly file: Uint8Array, at?: number) {
    this.#view = viewOf(file);
    this.littleEndian = file[0] === 0x49;
    this.isBig = this.#number(2, 2) === 43;
    this.wordBytes = this.isBig ? 8 : 4;
    this.entryBytes = 4 + 2 * this.wordBytes;
    at ??= this.#number(this.wordBytes, this.wordBytes);
    const start = at + (this.isBig ? 8 : 2);
    const count = this.#number(at, start - at);
    const end = start + count * this.entryBytes;
    this.isWhole = at >= 8 && count <= MAX_ENTRIES && end <= file.length;
    if (!this.isWhole) return;
    // Of a tag that is there twice, the first counts.
    for (let entry = end; (entry -= this.entryBytes) >= start;) this.#entries.set(this.#number(entry, 2), entry);
    this.next = this.#number(end, this.wordBytes) || 0;
  }

  /** The tag as the file has it. */
  entry(name: TagName): Uint8Array | undefined {
    const at = this.#entries.get(TAGS[name]);
    return at === undefined ? undefined : this.file.subarray(at, at + this.entryBytes);
  }

  /** Where a tag's values lie. */
  place(name: TagName): { type: number; count: number; bytes: number; start: number } {
    const entry = this.#entries.get(TAGS[name]);
    if (entry === undefined) return { type: 0, count: 0, bytes: 0, start: 0 };
    const [type, count] = [this.#number(entry + 2, 2), this.#number(entry + 4, this.wordBytes)];
    const bytes = TYPE_BYTES[type] ?? 0;
    const field = entry + 4 + this.wordBytes;
    return { type, count, bytes, start: count * bytes <= this.wordBytes ? field : this.#number(field, this.wordBytes) };
  }

  /** The first `most` of a tag's unsigned numbers. One that lies beyond the file is NaN. */
  values(name: TagName, most = 16): number[] {
    const { type, count, bytes, start } = this.place(name);
    return Array.from({ length: bytes && Math.min(count, most) }, (_, index) => {
      const at = start + index * bytes;
      return type === RATIONAL ? this.#number(at, 4) / this.#number(at + 4, 4) : this.#number(at, bytes);
    });
  }

  value(name: TagName, otherwise: number): number {
    return this.values(name, 1)[0] ?? otherwise;
  }

  /** One that is not valid counts as upright. */
  get orientation(): number {
    const orientation = this.value("orientation", 1);
    return [2, 3, 4, 5, 6, 7, 8].includes(orientation) ? orientation : 1;
  }

  #number(at: number, bytes: number): number {
    if (!(at + bytes <= this.file.length)) return NaN;
    const view = this.#view;
    if (bytes === 8) return Number(view.getBigUint64(at, this.littleEndian));
    if (bytes === 4) return view.getUint32(at, this.littleEndian);
    return bytes === 2 ? view.getUint16(at, this.littleEndian) : view.getUint8(at);
  }
}
