/** What a JPEG file says before its first scan. */
import { corrupt, undecodable } from "../refusals.ts";
import { viewOf } from "../samples.ts";
import { Directory } from "../tiff/directory.ts";

const [SOF0, DHT, JPG, DAC, SOF15, RST0, EOI, SOS] = [0xc0, 0xc4, 0xc8, 0xcc, 0xcf, 0xd0, 0xd9, 0xda];
const [APP0, APP1, ADOBE, JPEG_LS] = [0xe0, 0xe1, 0xee, 0xf7];
/** Bounds the walk over a file made of nothing but tiny segments. */
const MAX_SEGMENTS = 16_384;

export interface JpegHeader {
  readonly width: number;
  readonly height: number;
  /** How many samples each component has in an MCU, across and down. */
  readonly sampling: readonly (readonly [number, number])[];
  readonly isYCbCr: boolean;
  /** Sequential and Huffman-coded, as nearly every camera's. */
  readonly isPlain: boolean;
  /** The decoder must keep the whole picture's coefficients. */
  readonly hasSeveralScans: boolean;
  readonly orientation: number;
  /** Each with its marker, up to the first scan's own header. */
  readonly segments: readonly Uint8Array[];
  readonly scanAt: number;
}

export function readJpegHeader(file: Uint8Array): JpegHeader {
  const segments = readSegments(file);
  const frame = segments.find(([, it = 0]) =>
    it === JPEG_LS || it >= SOF0 && it <= SOF15 && ![DHT, JPG, DAC].includes(it)
  );
  const count = frame?.[9] ?? 0;
  if (!frame || count === 0 || frame.length < 10 + 3 * count) throw corrupt("JPEG", "it has no valid frame header");
  const [width, height] = [viewOf(frame).getUint16(7), viewOf(frame).getUint16(5)];
  checkDecodable(frame, height);
  if (width === 0) throw corrupt("JPEG", "its width is 0");

  const components = Array.from({ length: count }, (_, index) => frame.subarray(10 + 3 * index));
  const named = (marker: number, name: string) =>
    segments.find((it) => it[1] === marker && textOf(it, name.length) === name);
  const adobe = named(ADOBE, "Adobe");
  const isRgb = adobe ? adobe[15] === 0 : String.fromCharCode(...components.map(([id]) => id!)) === "RGB";
  const exif = named(APP1, "Exif\0");
  const [process, scan] = [frame[1]! - SOF0, segments.at(-1)!];
  return {
    width,
    height,
    sampling: components.map(([, factors = 0]) => [factors >> 4, factors & 15]),
    isYCbCr: count === 3 && !isRgb,
    isPlain: process <= 1,
    hasSeveralScans: process % 4 === 2 || scan[4] !== count,
    orientation: exif ? new Directory(exif.subarray(10)).orientation : 1,
    segments,
    scanAt: scan.byteOffset - file.byteOffset + scan.length,
  };
}

function textOf(segment: Uint8Array, length: number): string {
  return String.fromCharCode(...segment.subarray(4, 4 + length));
}

/** Passes over stray bytes between them, as libjpeg does. */
function readSegments(file: Uint8Array): Uint8Array[] {
  const segments: Uint8Array[] = [];
  for (let at = 2, seen = 0; seen < MAX_SEGMENTS; seen++) {
    at = file.indexOf(0xff, at);
    const marker = file[at + 1]!;
    if (at < 0 || at + 4 > file.length) throw corrupt("JPEG", `it is truncated after ${file.length} bytes`);
    if (marker === EOI) throw corrupt("JPEG", "it ends before its picture begins");
    if (marker === 0xff || marker < SOF0 || (marker >= RST0 && marker < EOI)) {
      at++;
      continue;
    }
    const end = at + 2 + Math.max(2, viewOf(file).getUint16(at + 2));
    if (end > file.length) throw corrupt("JPEG", `it is truncated after ${file.length} bytes`);
    segments.push(file.subarray(at, at = end));
    if (marker === SOS) return segments;
  }
  throw corrupt("JPEG", `its header has over ${MAX_SEGMENTS} segments`);
}

function checkDecodable([, marker = 0, , , bits, , , , , count]: Uint8Array, height: number): void {
  const refuse = (cause: string) => undecodable("JPEG", cause, "Save it as an ordinary 8-bit JPEG, or as PNG");
  if (marker === JPEG_LS) throw refuse("is JPEG-LS");
  if (marker & 4) throw refuse("is hierarchical");
  if (marker % 4 === 3) throw refuse("is lossless JPEG");
  if (bits === 12) throw refuse("has 12-bit samples");
  if (count === 2 || count! > 4) throw refuse(`has ${count} components`);
  if (height === 0) throw refuse("gives its height only after the picture");
}

/**
 * The pieces of the same picture with nothing in its header that libjpeg warns of.
 *
 * @param keepNotes Keeps EXIF, the colour profile and the like.
 */
export function tidied(file: Uint8Array, { segments, scanAt, isPlain }: JpegHeader, keepNotes: boolean): Uint8Array[] {
  const kept = segments.filter(([, it = 0]) => keepNotes || it <= APP0 || it === ADOBE).map((segment) => {
    if (segment[1] === APP0 && textOf(segment, 6).match(/^JFIF\0./s)) return segment.with(9, 1); // Its major version
    if (segment[1] !== SOS || !isPlain) return segment;
    return Uint8Array.of(...segment.subarray(0, 5 + 2 * segment[4]!), 0, 63, 0); // All coefficients, all bits
  });
  return [file.subarray(0, 2), ...kept, file.subarray(scanAt)];
}
