import type { Sample } from "../samples.ts";
import type { Frame, Shape } from "../types.ts";

/** A picture file whose header has been read. Nothing has been allocated for its pixels yet. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly sample: Sample;
  /** What `read` gives for each pixel. */
  readonly channels: "Y" | "RGB" | "RGBA";
  /** Also true of grey with alpha, which is read as RGBA. */
  readonly isGrey: boolean;
  /** The value of white in a 16-bit file that uses fewer bits. */
  readonly white?: number;
  /** Of a file whose own Y, Cb and Cr `readAs` can give: whether two pixels share chroma, across and down. */
  readonly halved?: readonly [x: boolean, y: boolean] | undefined;
  /** Gives upright, interleaved, little-endian pixels, which may alias the file. */
  read(): Promise<Uint8Array>;
  /** Gives nothing unless the decoder has a shorter way to this format than through `read`. */
  readAs?(shape: Shape): Promise<Frame | undefined>;
}
