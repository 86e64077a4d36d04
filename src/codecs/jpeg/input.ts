/** Pixels on their way into a JPEG file, band by band. */
import type { Compression, JpegPixels, Order, Subsampling } from "../../../ffi/host/turbojpeg.ts";
import { layoutOf } from "../layout.ts";
import type { Band } from "../pixels/bands.ts";
import { colourMatrix } from "../pixels/colour.ts";
import { type Pixels, rowsOf } from "../pixels/pixels.ts";
import type { Allowance, Frame, Size } from "../types.ts";
import { asJpegPixels, halvedOf, newPlanes, subsamplingOf } from "./planes.ts";

/** So many stay in a core's own cache between their conversion and their compression. */
const CACHED_PIXELS = 250_000;

export interface Input extends Size {
  readonly subsampling: Subsampling;
  readonly mostStripRows: number;
  /** What TurboJPEG takes for these rows. */
  part(band: Band, stripRows: number): Promise<{ pixels: JpegPixels; source?: Compression["source"] }>;
}

export function interleavedInput({ width, height, data, format }: Frame, quality: number): Input {
  const order = layoutOf(format).channels as Order, pitch = width * order.length;
  const subsampling = order === "Y" ? "grey" : quality >= 90 ? "444" : "420";
  const part: Input["part"] = ({ first, end }) => {
    const planes = [{ bytes: data.subarray(first * pitch), pitch }];
    return Promise.resolve({ pixels: { width, height: end - first, order, planes, subsampling } });
  };
  return { width, height, subsampling, mostStripRows: Infinity, part };
}

/** Keeps the subsampling. */
export function ycbcrInput(pixels: Pixels, allowance: Allowance): Input {
  const { width, height } = pixels, halved = halvedOf(pixels);
  const part: Input["part"] = async ({ first, end }, stripRows) => {
    const strip = await newPlanes({ width, height: stripRows }, halved, allowance);
    const source = { frame: rowsOf(pixels, first, end), matrix: colourMatrix(pixels, strip) };
    return { pixels: { ...asJpegPixels(strip), height: end - first }, source };
  };
  return { width, height, subsampling: subsamplingOf(halved), mostStripRows: CACHED_PIXELS / width, part };
}
