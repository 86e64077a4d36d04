/** What libvips does not tell about a file, read from its first bytes. */
import { viewOf } from "../samples.ts";

export type CompressedType = "png" | "jpeg" | "tiff" | "webp" | "gif";

/** Bounds the walk over a file made of nothing but tiny segments. */
const MAX_SEGMENTS = 4096;

function textOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** The size in the header. libvips calls a huge PNG corrupt, and quietly shrinks a huge GIF. */
export function claimedSize(file: Uint8Array, type: CompressedType): [width: number, height: number] | undefined {
  const view = viewOf(file);
  const hasPngHeader = type === "png" && file.length >= 24 && textOf(file.subarray(12, 16)) === "IHDR";
  if (hasPngHeader) return [view.getUint32(16), view.getUint32(20)];
  if (type === "gif" && file.length >= 10) return [view.getUint16(6, true), view.getUint16(8, true)];
  return undefined;
}

/** Whether a PNG or WebP file lacks its end. Their decoders only say that reading failed. */
export function isTruncated(file: Uint8Array, type: CompressedType): boolean {
  if (type === "png") return !textOf(file.subarray(-64)).includes("IEND");
  return type === "webp" && viewOf(file).getUint32(4, true) + 8 > file.length;
}

/** libvips gives a GIF alpha if any frame has some, and most animations use it to skip unchanged pixels. */
export function firstFrameIsOpaque(gif: Uint8Array): boolean {
  const [EXTENSION, GRAPHIC_CONTROL, IMAGE] = [0x21, 0xf9, 0x2c];
  const flags = gif[10] ?? 0;
  let at = 13 + (flags & 0x80 ? 6 << (flags & 7) : 0); // Past the global palette
  let seen = 0;
  while (gif[at] === EXTENSION && seen++ < MAX_SEGMENTS) {
    if (gif[at + 1] === GRAPHIC_CONTROL && (gif[at + 3] ?? 0) & 1) return false;
    for (at += 2; gif[at] && seen++ < MAX_SEGMENTS;) at += 1 + gif[at]!;
    at++;
  }
  // A frame that is smaller than the canvas leaves the rest transparent.
  return gif[at] === IMAGE && gif.subarray(at + 1, at + 9).toHex() === `00000000${gif.subarray(6, 10).toHex()}`;
}
