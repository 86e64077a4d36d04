/** Netpbm's PBM, PGM and PPM files, in their text (P1 to P3) and binary (P4 to P6) forms. */
import { checkLength, checkSize, corrupt } from "../refusals.ts";
import { SAMPLES, viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { DecodeOptions } from "../types.ts";
import type { Picture } from "./picture.ts";

const MAX_HEADER_BYTES = 65_536;
const [TAB, LF, CR, SPACE, HASH, ZERO, NINE] = [9, 10, 13, 32, 35, 48, 57];

interface Header {
  readonly width: number;
  readonly height: number;
  readonly isText: boolean;
  readonly isBitmap: boolean;
  readonly channels: "Y" | "RGB";
  readonly white: number;
  /** Where the samples begin. */
  readonly start: number;
}

export function openPnm(file: Uint8Array, options: DecodeOptions): Picture {
  const header = readHeader(file);
  const { width, height, channels, white, isText, isBitmap, start } = header;
  checkSize(width, height, options);
  const sample = white > 255 ? SAMPLES.u16 : SAMPLES.u8;
  const count = width * height * channels.length;
  const byteLength = count * sample.bytes;

  // In text, each sample takes at least a digit.
  const bodyBytes = isText ? count : isBitmap ? Math.ceil(width / 8) * height : byteLength;
  checkLength("PNM", file, start + bodyBytes);
  // One byte ends the header, but Windows programs write two. Only the length tells that from a first sample of 10.
  const endsInCrLf = file[start - 1] === CR && file[start] === LF && file.length === start + bodyBytes + 1;
  const body = file.subarray(endsInCrLf ? start + 1 : start);
  const isRawForm = !isText && white === 255;

  async function read(): Promise<Uint8Array> {
    if (isRawForm) return body.subarray(0, byteLength);
    const output = await options.allowance.buffer(byteLength);
    const view = viewOf(output);
    const store: Store = (index, value) => {
      if (value > white) throw corrupt("PNM", `sample ${index} is ${value}, above the declared maximum of ${white}`);
      // In a bitmap, 1 is ink.
      sample.write(view, index * sample.bytes, isBitmap ? 255 * (1 - value) : value);
    };
    await (isText ? readText(body, count, isBitmap, store) : readBinary(body, header, store));
    return output;
  }

  return { width, height, sample, channels, isGrey: channels === "Y", white, read };
}

function readHeader(file: Uint8Array): Header {
  const text = new TextDecoder("latin1").decode(file.subarray(0, MAX_HEADER_BYTES));
  // An editor may have put a byte-order mark before a text file.
  const start = text.indexOf("P");
  const kind = Number(text[start + 1]);
  const field = /(?:[\t-\r ]|#[^\r\n]*[\r\n])*(\d{1,10})(?:[\t-\r ]|#[^\r\n]*[\r\n])/y;
  field.lastIndex = start + 2;

  function next(name: string, max: number): number {
    const value = Number(field.exec(text)?.[1]);
    if (Number.isNaN(value)) throw corrupt("PNM", `its header has no ${name}`);
    if (value < 1 || value > max) throw corrupt("PNM", `its ${name} is ${value}, outside 1 to ${max}`);
    return value;
  }

  const isBitmap = kind % 3 === 1;
  const width = next("width", 2 ** 32);
  const height = next("height", 2 ** 32);
  const white = isBitmap ? 1 : next("maximum value", 0xffff);
  const channels = kind % 3 === 0 ? "RGB" : "Y";
  return { width, height, white, channels, isBitmap, isText: kind <= 3, start: field.lastIndex };
}

type Store = (index: number, value: number) => void;

function readBinary(
  body: Uint8Array,
  { width, height, channels, white, isBitmap }: Header,
  store: Store,
): Promise<void> {
  if (isBitmap) {
    const rowBytes = Math.ceil(width / 8);
    return sweep(width, height, (from, to, y) => {
      for (let x = from; x < to; x++) store(y * width + x, (body[y * rowBytes + (x >>> 3)]! >> (7 - x % 8)) & 1);
    });
  }
  const view = viewOf(body);
  return sweep(width * height * channels.length, 1, (from, to) => {
    for (let index = from; index < to; index++) store(index, white > 255 ? view.getUint16(index * 2) : body[index]!);
  });
}

async function readText(body: Uint8Array, count: number, isBitmap: boolean, store: Store): Promise<void> {
  let index = 0;
  let pending: number | undefined;
  let inComment = false;

  function flush(): void {
    if (pending !== undefined) store(index++, pending);
    pending = undefined;
  }

  await sweep(body.length, 1, (from, to) => {
    for (let at = from; at < to && index < count; at++) {
      const byte = body[at]!;
      if (inComment) {
        inComment = byte !== LF && byte !== CR;
      } else if (byte >= ZERO && byte <= NINE) {
        pending = (pending ?? 0) * 10 + byte - ZERO;
        if (isBitmap) flush(); // Bits need no space between them.
      } else if (byte === HASH || byte === SPACE || (byte >= TAB && byte <= CR)) {
        flush();
        inComment = byte === HASH;
      } else {
        throw corrupt("PNM", `sample ${index} is not a whole number`);
      }
    }
  });
  flush();
  if (index < count) throw corrupt("PNM", `it is truncated, with ${index} of ${count} samples`);
}
