/** Uncompressed Windows bitmaps, with any header from OS/2's to version 5. */
import { ServiceError } from "../../base/errors.ts";
import { checkLength, checkSize, corrupt } from "../refusals.ts";
import { SAMPLES, viewOf } from "../samples.ts";
import { sweep } from "../sweep.ts";
import type { DecodeOptions } from "../types.ts";
import type { Picture } from "./picture.ts";

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
/** Just after the 40-byte header. Longer headers include the masks, at the same place. */
const MASKS_AT = 54;
const [BI_RGB, BI_BITFIELDS, BI_ALPHABITFIELDS] = [0, 3, 6];

interface Header {
  readonly width: number;
  /** Negative when the top row comes first. */
  readonly signedHeight: number;
  readonly bits: number;
  readonly compression: number;
  /** Zero means as many as the bits can index. */
  readonly colours: number;
  readonly isCore: boolean;
  readonly end: number;
  readonly pixelsAt: number;
}

/** Turns columns `from` up to `to` of the stored row at `rowAt` into pixels, from `output[at]` on. */
type Unpack = (rowAt: number, from: number, to: number, output: Uint8Array, at: number) => void;

interface Unpacker {
  readonly channels: Picture["channels"];
  readonly unpack: Unpack;
}

export function openBmp(file: Uint8Array, options: DecodeOptions): Picture {
  const header = readHeader(file);
  const { width, signedHeight, bits, pixelsAt } = header;
  const height = Math.abs(signedHeight);
  checkSize(width, height, options);
  const pitch = Math.ceil(width * bits / 32) * 4;
  // Some writers leave out the padding of the last row.
  checkLength("BMP", file, pixelsAt + pitch * (height - 1) + Math.ceil(width * bits / 8));

  const { channels, unpack } = bits <= 8 ? indexed(file, header) : direct(file, header);

  async function read(): Promise<Uint8Array> {
    const output = await options.allowance.buffer(width * height * channels.length);
    await sweep(width, height, (from, to, y) => {
      const rowAt = pixelsAt + pitch * (signedHeight < 0 ? y : height - 1 - y);
      unpack(rowAt, from, to, output, (y * width + from) * channels.length);
    });
    return output;
  }

  return { width, height, sample: SAMPLES.u8, channels, isGrey: channels === "Y", read };
}

function readHeader(file: Uint8Array): Header {
  const view = viewOf(file);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const end = FILE_HEADER_BYTES + u32(14);
  checkLength("BMP", file, end);
  const isCore = u32(14) === CORE_HEADER_BYTES;
  const fields = isCore
    ? { width: u16(18), signedHeight: u16(20), bits: u16(24), compression: BI_RGB, colours: 0 }
    : { width: u32(18) | 0, signedHeight: u32(22) | 0, bits: u16(28), compression: u32(30), colours: u32(46) };
  const { width, signedHeight, bits, compression } = fields;
  const pixelsAt = u32(10);

  if (![BI_RGB, BI_BITFIELDS, BI_ALPHABITFIELDS].includes(compression)) {
    const message = `The BMP file is compressed (method ${compression}). Save it uncompressed, or as PNG`;
    throw new ServiceError("unsupported_encoding", message);
  }
  if (width < 1 || signedHeight === 0) throw corrupt("BMP", `its size is ${width}x${signedHeight}`);
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits)) throw corrupt("BMP", `it claims ${bits} bits a pixel`);
  if (pixelsAt < end) throw corrupt("BMP", `its pixels start at byte ${pixelsAt}, inside the header`);
  return { ...fields, isCore, end, pixelsAt };
}

/** BMP has no grey mode: programs write grey as a palette of greys. */
function indexed(file: Uint8Array, { bits, colours, isCore, end, pixelsAt }: Header): Unpacker {
  const entryBytes = isCore ? 3 : 4;
  const count = Math.min(colours || Infinity, 2 ** bits, Math.floor((pixelsAt - end) / entryBytes));
  const entries = Array.from({ length: count }, (_, index) => {
    const at = end + index * entryBytes;
    return [file[at + 2]!, file[at + 1]!, file[at]!];
  });
  const channels = entries.every(([red, green, blue]) => red === green && green === blue) ? "Y" : "RGB";
  const step = channels.length;
  const palette = Uint8Array.from(entries.flatMap((entry) => entry.slice(0, step)));
  const perByte = 8 / bits;

  const unpack: Unpack = (rowAt, from, to, output, at) => {
    for (let x = from; x < to; x++) {
      const index = (file[rowAt + Math.floor(x / perByte)]! >> (8 - bits - (x % perByte) * bits)) & ((1 << bits) - 1);
      if (index >= count) throw corrupt("BMP", `a pixel has colour ${index}, but the palette has only ${count}`);
      for (let channel = 0; channel < step; channel++) output[at++] = palette[index * step + channel]!;
    }
  };
  return { channels, unpack };
}

function direct(file: Uint8Array, header: Header): Unpacker {
  const bytes = header.bits / 8;
  const fields = masksOf(file, header).map((mask) => {
    const shift = 31 - Math.clz32(mask & -mask);
    const max = mask >>> shift;
    if (mask === 0 || mask >= 2 ** header.bits || (max & (max + 1)) !== 0) {
      throw corrupt("BMP", `its channel mask 0x${mask.toString(16)} is not one run of a pixel's bits`);
    }
    return { shift, max };
  });
  const step = fields.length;

  const unpack: Unpack = (rowAt, from, to, output, at) => {
    fields.forEach(({ shift, max }, channel) => {
      let source = rowAt + from * bytes;
      const end = at + (to - from) * step;
      if (max === 255 && shift % 8 === 0) {
        source += shift / 8;
        for (let target = at + channel; target < end; target += step, source += bytes) output[target] = file[source]!;
        return;
      }
      for (let target = at + channel; target < end; target += step) {
        let pixel = 0;
        for (let byte = 0; byte < bytes; byte++) pixel |= file[source++]! << (8 * byte);
        output[target] = (((pixel >>> shift) & max) >>> 0) * 255 / max;
      }
    });
  };
  return { channels: step === 4 ? "RGBA" : "RGB", unpack };
}

/** Red, green, blue and perhaps alpha. Without a mask for it, the fourth byte of a pixel is padding. */
function masksOf(file: Uint8Array, { bits, compression, end, pixelsAt }: Header): number[] {
  if (compression === BI_RGB) return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const count = compression === BI_ALPHABITFIELDS || end >= MASKS_AT + 16 ? 4 : 3;
  if (pixelsAt < MASKS_AT + 4 * count) throw corrupt("BMP", "its channel masks are missing");
  const masks = Array.from({ length: count }, (_, index) => viewOf(file).getUint32(MASKS_AT + 4 * index, true));
  return masks[3] === 0 ? masks.slice(0, 3) : masks;
}
