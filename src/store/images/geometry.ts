/** Sizes and parts of images, without an image. */
import { COLOR_SPECS, type ColorSpecName, YCBCR_ENCODINGS } from "../../../ffi/abi/color.ts";
import { IMAGE_FORMATS, type ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Format } from "../../../ffi/handles/format.ts";
import type { ImageShape, Rectangle } from "../../../ffi/handles/image.ts";
import type { Library } from "../../../ffi/handles/library.ts";
import type { Frame, FrameFormat } from "../../codecs/mod.ts";
import { invalid } from "../../base/errors.ts";
import { INT32_MAX } from "../../base/fields.ts";
import type { Part, Rows } from "../rows.ts";

export interface ImageSelection {
  readonly plane?: number | undefined;
  /** In the pixels of the whole image, also for a subsampled plane. */
  readonly rect?: Rectangle | undefined;
}

export interface ImagePart extends Part {
  /** What its raw form is, seen as an image of its own. */
  readonly shape: Omit<Frame, "data">;
}

/** @param blame The field at fault for an odd size, if that is not the size itself. */
export function shapeOf(
  library: Library,
  size: { width: number; height: number; format: ImageFormatName },
  blame?: string,
): ImageShape {
  const { width, height } = size;
  const format = library.format(size.format);
  for (const [path, value, unit] of [["width", width, format.grid.x], ["height", height, format.grid.y]] as const) {
    if (value % unit !== 0) {
      throw invalid(blame ?? path, `${offGrid(format)}, so the ${path} must be even, not ${value}`);
    }
  }
  return { width, height, format };
}

export function inColorSpec(library: Library, shape: ImageShape, colorSpec: ColorSpecName): ImageShape {
  const { name, colorModel } = shape.format;
  if (colorSpec === "DEFAULT") return shape;
  if (colorModel !== "YCbCr" && colorModel !== "RGB") {
    throw invalid("colorSpec", `Only YCbCr and RGB formats have a colour spec, and ${name} is neither. Leave it out`);
  }
  if (colorModel === "YCbCr" && !encodesYCbCr(colorSpec)) {
    throw invalid("colorSpec", `${colorSpec} does not say how YCbCr is encoded. Use one such as BT601 or BT709`);
  }
  return { ...shape, format: library.formatIn(name, colorSpec) };
}

/** Bits 7 to 9 of a colour spec are its `VPIYCbCrEncoding`. */
function encodesYCbCr(colorSpec: ColorSpecName): boolean {
  return (COLOR_SPECS[colorSpec] >> 7 & 7) !== YCBCR_ENCODINGS.UNDEFINED;
}

/** Whether its name says all, the colour spec included. */
export function isPredefined({ name, value }: Format): boolean {
  return value === IMAGE_FORMATS[name];
}

export function sameShape(a: ImageShape, b: ImageShape): boolean {
  return a.width === b.width && a.height === b.height && a.format.name === b.format.name;
}

export function describeShape({ width, height, format }: ImageShape): string {
  return `${width}x${height} ${format.name}${isPredefined(format) ? "" : ` (${format.colorSpec})`}`;
}

/** What VPI may allocate for such an image. It does not tell beforehand, so rows count as padded to 256 bytes. */
export function paddedBytes({ width, height, format }: ImageShape): number {
  return format.planeSizes(width, height)
    .reduce((sum, { rowBytes, height }) => sum + (Math.floor(rowBytes / 256) + 1) * 256 * height, 0);
}

/** VPI holds a pitch in 32 bits. */
export function checkRowLength({ width, format }: ImageShape): void {
  const longest = Math.max(...format.planeSizes(width, format.grid.y).map(({ rowBytes }) => rowBytes));
  if (longest > INT32_MAX - 256) throw invalid("width", `A row of ${longest} bytes is longer than VPI can address`);
}

/** @param grid What the edges must be multiples of. */
export function checkInside(shape: ImageShape, rect: Rectangle, path: string, grid = shape.format.grid): void {
  const { x, y, width, height } = rect;
  const name = `The rectangle of ${width}x${height} at ${x},${y}`;
  if (x + width > shape.width || y + height > shape.height) {
    throw invalid(path, `${name} reaches outside the ${shape.width}x${shape.height} image`);
  }
  if (x % grid.x || width % grid.x || y % grid.y || height % grid.y) {
    const fields = grid.y > 1 ? "x, y, width and height" : "x and width";
    throw invalid(path, `${name} is off the chroma grid: ${offGrid(shape.format)}, so ${fields} must be even`);
  }
}

export function rectanglesMeet(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Where a rectangle lies in one plane. Only planes after the first are subsampled. */
export function rowsOf(format: Format, plane: number, { x, y, width, height }: Rectangle): Rows {
  const { pixelBytes } = format.planes[plane]!;
  const step = plane > 0 ? format.grid : EVERY_PIXEL;
  const [indent, rowBytes] = [x / step.x * pixelBytes, width / step.x * pixelBytes];
  return { plane, first: y / step.y, count: height / step.y, indent, rowBytes };
}

export function selectPart(shape: ImageShape, { plane, rect }: ImageSelection = {}): ImagePart {
  const { format, format: { planes } } = shape;
  if (plane !== undefined && plane >= planes.length) {
    const has = planes.length > 1 ? `planes 0 to ${planes.length - 1}` : "only plane 0";
    throw invalid("plane", `There is no plane ${plane}: ${format.name} has ${has}`);
  }
  const single = plane !== undefined && planes.length > 1;
  if (rect) checkInside(shape, rect, "rect", single && plane === 0 ? EVERY_PIXEL : format.grid);
  const bounds = rect ?? { x: 0, y: 0, width: shape.width, height: shape.height };
  const blocks = (single ? [plane] : planes.map((_, index) => index)).map((index) => rowsOf(format, index, bounds));
  const { count, rowBytes } = blocks[0]!;
  const { pixelBytes, pixelType } = planes[plane ?? 0]!;
  return {
    blocks,
    byteLength: blocks.reduce((sum, { count, rowBytes }) => sum + count * rowBytes, 0),
    whole: !single && bounds.width === shape.width && bounds.height === shape.height,
    shape: single
      ? { width: rowBytes / pixelBytes, height: count, format: pixelType as FrameFormat }
      : { width: bounds.width, height: bounds.height, format: format.name, ycbcr: format.ycbcr },
  };
}

const EVERY_PIXEL = { x: 1, y: 1 };

function offGrid({ name, grid }: Format): string {
  return `${name} has one chroma sample for every ${grid.x}x${grid.y} pixels`;
}
