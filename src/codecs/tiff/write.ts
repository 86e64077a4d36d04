/** Writes uncompressed TIFF. sharp cannot: on the way out it casts signed, 32-bit and float samples to uint16. */
import { type Sample, viewOf } from "../samples.ts";

const SHORT = 3;
const LONG = 4;
const RATIONAL = 5;
const SAMPLE_FORMATS = { unsigned: 1, signed: 2, float: 3 } as const;

/** Room for the directory and the values that do not fit in it. It also aligns the pixels. */
const HEADER_BYTES = 256;
const DIRECTORY_AT = 8;
const ENTRY_BYTES = 12;

/** Offsets in a TIFF file have 32 bits. */
export const MAX_TIFF_BYTES = 2 ** 32 - HEADER_BYTES;

type Entry = readonly [tag: number, type: typeof SHORT | typeof LONG | typeof RATIONAL, ...values: number[]];

/** Everything before the pixels, which follow as one strip of grey, RGB or RGBA in the raw form. */
export function tiffHeader(width: number, height: number, channels: number, sample: Sample): Uint8Array {
  const perChannel = (value: number) => new Array<number>(channels).fill(value);
  const alpha: Entry[] = channels === 4 ? [[338, SHORT, 2]] : []; // ExtraSamples: alpha, not premultiplied
  return writeDirectory([
    [256, LONG, width], // ImageWidth
    [257, LONG, height], // ImageLength
    [258, SHORT, ...perChannel(sample.bytes * 8)], // BitsPerSample
    [259, SHORT, 1], // Compression: none
    [262, SHORT, channels === 1 ? 1 : 2], // PhotometricInterpretation: black is zero, or RGB
    [273, LONG, HEADER_BYTES], // StripOffsets
    [277, SHORT, channels], // SamplesPerPixel
    [278, LONG, height], // RowsPerStrip
    [279, LONG, width * height * channels * sample.bytes], // StripByteCounts
    [282, RATIONAL, 72, 1], // XResolution
    [283, RATIONAL, 72, 1], // YResolution
    [284, SHORT, 1], // PlanarConfiguration: interleaved
    ...alpha,
    [339, SHORT, ...perChannel(SAMPLE_FORMATS[sample.kind])], // SampleFormat
  ]);
}

function writeDirectory(entries: readonly Entry[]): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  const view = viewOf(header);
  header.set([0x49, 0x49, 42, 0, DIRECTORY_AT]); // "II" for little-endian
  view.setUint16(DIRECTORY_AT, entries.length, true);
  // The entries are followed by a zero, which says that no directory comes next.
  let spareAt = DIRECTORY_AT + 2 + entries.length * ENTRY_BYTES + 4;

  entries.forEach(([tag, type, ...values], index) => {
    const entryAt = DIRECTORY_AT + 2 + index * ENTRY_BYTES;
    const size = type === SHORT ? 2 : 4;
    view.setUint16(entryAt, tag, true);
    view.setUint16(entryAt + 2, type, true);
    view.setUint32(entryAt + 4, type === RATIONAL ? values.length / 2 : values.length, true);
    let at = entryAt + 8;
    if (values.length * size > 4) {
      view.setUint32(at, spareAt, true);
      at = spareAt;
      spareAt += values.length * size;
    }
    for (const value of values) {
      if (type === SHORT) view.setUint16(at, value, true);
      else view.setUint32(at, value, true);
      at += size;
    }
  });
  return header;
}
