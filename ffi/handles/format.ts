import { CHROMA_SUBSAMPLINGS, COLOR_MODELS, COLOR_RANGES, COLOR_SPECS, YCBCR_ENCODINGS } from "../abi/color.ts";
import type { ColorSpecName } from "../abi/color.ts";
import { DATA_TYPES, MEM_LAYOUTS, PACKINGS } from "../abi/data_layout.ts";
import { nameOf } from "../abi/enums.ts";
import type { ImageFormatName, PixelTypeName } from "../abi/formats.ts";
import type { Binding } from "./binding.ts";
import { DataLayout, type PackingName } from "./data_layout.ts";

export interface FormatPlane {
  readonly packing: PackingName;
  readonly bitsPerPixel: number;
  readonly bitsPerComponent: number[];
  readonly channelCount: number;
  /** The plain type with the same bytes: `2U8` for packed 4:2:2, and no trace of a block-linear layout. */
  readonly pixelType: PixelTypeName;
  readonly pixelBytes: number;
  readonly sampleBytes: number;
}

export interface PlaneSize {
  readonly width: number;
  readonly height: number;
  readonly rowBytes: number;
  /** Where the plane starts when the planes are packed one after another. */
  readonly offset: number;
}

const TYPE_LETTERS = { UNSIGNED: "U", SIGNED: "S", FLOAT: "F", FLOATISP: "F" } as const;

/** How many pixels share one chroma sample, across and down. */
const CHROMA_GRIDS = {
  "444": { x: 1, y: 1 },
  "422": { x: 2, y: 1 },
  "422R": { x: 1, y: 2 },
  "411": { x: 4, y: 1 },
  "411R": { x: 1, y: 4 },
  "420": { x: 2, y: 2 },
} as const;

/** An image format as the loaded library describes it. */
export class Format {
  readonly dataType: keyof typeof DATA_TYPES;
  readonly memLayout: keyof typeof MEM_LAYOUTS;
  readonly colorModel: keyof typeof COLOR_MODELS;
  /** Null for formats without colour. */
  readonly colorSpec: ColorSpecName | null;
  readonly ycbcr: { readonly encoding: keyof typeof YCBCR_ENCODINGS; readonly fullRange: boolean } | undefined;
  readonly subsampling: keyof typeof CHROMA_SUBSAMPLINGS;
  /** Sizes and positions must be multiples of these. */
  readonly grid: { readonly x: number; readonly y: number };
  readonly swizzle: string;
  readonly planes: readonly FormatPlane[];
  readonly #binding: Binding;

  /** @param value Differs from the named format's only where a wrapper has changed the colour spec. */
  constructor(binding: Binding, readonly name: ImageFormatName, readonly value: bigint) {
    const { symbols } = binding;
    const layout = new DataLayout(binding);
    const known = <Name extends string>(table: Record<Name, number>, code: number): Name => {
      const member = nameOf(table, code);
      if (member === undefined) throw binding.lacks(`The format ${name}`);
      return member;
    };
    this.#binding = binding;
    this.dataType = known(DATA_TYPES, symbols.vpiImageFormatGetDataType(value));
    this.memLayout = known(MEM_LAYOUTS, symbols.vpiImageFormatGetMemLayout(value));
    this.colorModel = known(COLOR_MODELS, symbols.vpiImageFormatGetColorModel(value));
    const spec = symbols.vpiImageFormatGetColorSpec(value);
    this.colorSpec = this.colorModel === "UNDEFINED" ? null : nameOf(COLOR_SPECS, spec) ?? null;
    this.ycbcr = this.colorModel !== "YCbCr" ? undefined : {
      encoding: known(YCBCR_ENCODINGS, symbols.vpiColorSpecGetYCbCrEncoding(spec)),
      fullRange: symbols.vpiColorSpecGetRange(spec) === COLOR_RANGES.FULL,
    };
    this.subsampling = nameOf(CHROMA_SUBSAMPLINGS, symbols.vpiImageFormatGetChromaSubsampling(value)) ?? "444";
    this.grid = CHROMA_GRIDS[this.subsampling];
    this.swizzle = layout.swizzleOf(symbols.vpiImageFormatGetSwizzle(value)).name;
    this.planes = Array.from({ length: symbols.vpiImageFormatGetPlaneCount(value) }, (_, plane) => {
      const packing = layout.packing(known(PACKINGS, symbols.vpiImageFormatGetPlanePacking(value, plane)));
      const bitsPerPixel = symbols.vpiImageFormatGetPlaneBitsPerPixel(value, plane);
      const sampleBits = packing.bitsPerComponent[0]!;
      const samples = bitsPerPixel / sampleBits;
      return {
        packing: packing.name,
        bitsPerPixel,
        bitsPerComponent: packing.bitsPerComponent,
        channelCount: symbols.vpiImageFormatGetPlaneChannelCount(value, plane),
        pixelType: `${samples > 1 ? samples : ""}${TYPE_LETTERS[this.dataType]}${sampleBits}` as PixelTypeName,
        pixelBytes: bitsPerPixel / 8,
        sampleBytes: sampleBits / 8,
      };
    });
  }

  /** The planes of an image of this size, which must lie on the chroma grid. */
  planeSizes(imageWidth: number, imageHeight: number): PlaneSize[] {
    const { vpiImageFormatGetPlaneWidth: getWidth, vpiImageFormatGetPlaneHeight: getHeight } = this.#binding.symbols;
    let end = 0;
    return this.planes.map(({ pixelBytes }, plane) => {
      // VPI 1 lacks both functions. Only planes after the first are subsampled.
      const width = getWidth?.(this.value, imageWidth, plane) ?? imageWidth / (plane ? this.grid.x : 1);
      const height = getHeight?.(this.value, imageHeight, plane) ?? imageHeight / (plane ? this.grid.y : 1);
      const offset = end;
      end += width * pixelBytes * height;
      return { width, height, rowBytes: width * pixelBytes, offset };
    });
  }
}

export function packedBytes(planes: readonly PlaneSize[]): number {
  return planes.reduce((sum, plane) => sum + plane.rowBytes * plane.height, 0);
}
