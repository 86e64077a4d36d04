import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import type { YCBCR_ENCODINGS } from "../../ffi/abi/color.ts";
import type { Gate } from "../../ffi/host/gate.ts";
import type { Pitched } from "../../ffi/host/rows.ts";

/** The format of an image, or of one plane of it: a luma or colour plane is `U8`, interleaved chroma `2U8`. */
export type FrameFormat = ImageFormatName | "2U8";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An image or a part of one. Subsampled formats always have even sizes. */
export interface Shape extends Size {
  readonly format: FrameFormat;
  /** Absent means what the format's name says: BT.601, full range for `_ER`. */
  readonly ycbcr?: YCbCrSpec | undefined;
}

/** How YCbCr samples stand for colours. */
export interface YCbCrSpec {
  readonly encoding: keyof typeof YCBCR_ENCODINGS;
  readonly fullRange: boolean;
}

/** Pixels in the raw form: little-endian, row-major, unpadded, planes one after another. */
export interface Frame extends Shape {
  readonly data: Uint8Array;
}

/** Where a frame's planes lie while the gate is open. Its `data` has them only once that has closed. */
export interface Lent {
  readonly planes: readonly Pitched[];
  readonly gate: Gate;
}

/** What one request may spend on decoding or encoding. */
export interface Allowance {
  /** The most pixels that a file may claim (`--max-pixels`). */
  readonly maxPixels: number;
  /** Counts memory that a library is about to allocate against the service's limit, until the request ends. */
  reserve(bytes: number): Promise<void>;
  /** Counted memory with any content, until the request ends. */
  buffer(bytes: number): Promise<Uint8Array>;
  /** Returns a buffer early, given any view of it. */
  giveBack(view: Uint8Array): void;
  /** Frees a buffer that a library has allocated when the request ends, rather than at some later collection. */
  freeAtEnd(view: Uint8Array): void;
  /** Aborts when nobody wants the result any more. */
  readonly signal?: AbortSignal | undefined;
}

export type FileType = "png" | "jpeg" | "tiff" | "webp" | "gif" | "pnm" | "pfm" | "bmp" | "npy";
export type PictureEncoding = "png" | "jpeg" | "tiff";

export interface DecodeOptions {
  /** The format of a new image. Asking for one permits dropping colour, alpha or the low byte of 16 bits. */
  readonly format?: FrameFormat | undefined;
  /** Of a new image in a YCbCr format. */
  readonly ycbcr?: YCbCrSpec | undefined;
  /** An existing image or part. The file must have its size, and nothing in the file may be lost. */
  readonly into?: Shape | undefined;
  readonly allowance: Allowance;
}

export interface EncodeOptions {
  /** For JPEG: 1 to 100. */
  readonly quality?: number | undefined;
  /** A picture is shrunk to this, which `shrunkSize` gives. */
  readonly size?: Size | undefined;
  /** Shows what the picture's encoding cannot hold: values are spread over 0 to 255, and alpha is dropped. */
  readonly stretch?: boolean | undefined;
  /** Only for a JPEG in full size, of a shape that passes `jpegTakesLent`. */
  readonly lent?: Lent | undefined;
  readonly allowance: Allowance;
}
