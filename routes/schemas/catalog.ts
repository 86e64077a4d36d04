/** Formats, array types, packings and swizzles. */
import { z } from "@hono/zod-openapi";
import { CHROMA_SUBSAMPLINGS, COLOR_MODELS } from "../../ffi/abi/color.ts";
import { DATA_TYPES, ENDIANNESS, MEM_LAYOUTS } from "../../ffi/abi/data_layout.ts";
import { namesOf } from "../../ffi/abi/enums.ts";
import { integer } from "../../src/base/fields.ts";
import { ArrayType, ImageFormat, Names, swizzleNamed, unknownSwizzle } from "../../src/base/names.ts";
import { Bytes, Count, Hex64, listOf } from "./common.ts";
import { PixelType, planeSizeFields, ReportedColorSpec } from "./images.ts";

const bitsPerComponent = z.array(Count).length(4);

const Endianness = new Names("endianness", namesOf(ENDIANNESS), /^VPI_|_ENDIAN$/g)
  .schema("Endianness", "The byte order of a packing. The default is `HOST`.");

export const SwizzleName = z.preprocess(
  (text) => typeof text === "string" ? swizzleNamed(text) ?? text : text,
  z.string().regex(/^[XYZW01]{4}$/, { error: ({ input }) => unknownSwizzle(String(input)) }),
);

export const FormatInfo = z.object({
  name: ImageFormat,
  value: Hex64,
  dataType: z.enum(namesOf(DATA_TYPES)).meta({ id: "DataType" }),
  memLayout: z.enum(namesOf(MEM_LAYOUTS)).meta({ id: "MemLayout" }),
  colorModel: z.enum(namesOf(COLOR_MODELS)).meta({ id: "ColorModel" }),
  colorSpec: ReportedColorSpec,
  subsampling: z.string().describe(`One of ${namesOf(CHROMA_SUBSAMPLINGS).join(", ")}.`),
  swizzle: z.string(),
  planes: z.array(
    z.object({
      packing: z.string(),
      bitsPerPixel: Count,
      bitsPerComponent,
      channelCount: Count,
      pixelType: PixelType,
      ...z.object(planeSizeFields).partial().shape,
    }).meta({ id: "FormatPlane" }),
  ),
  byteLength: Bytes.optional().describe("Of the raw form, if a size was given."),
}).meta({
  id: "FormatInfo",
  example: {
    name: "U8",
    value: "0x20000027ffff1001",
    dataType: "UNSIGNED",
    memLayout: "PITCH_LINEAR",
    colorModel: "UNDEFINED",
    colorSpec: null,
    subsampling: "444",
    swizzle: "X000",
    planes: [{ packing: "X8", bitsPerPixel: 8, bitsPerComponent: [8, 0, 0, 0], channelCount: 1, pixelType: "U8" }],
  },
});

export const ArrayTypeInfo = z.object({
  name: ArrayType,
  elementBytes: Count,
  fields: z.array(
    z.object({
      name: z.string(),
      type: z.string().describe("A number's type, such as `f32`, or the name of a struct."),
      offset: Count,
      shape: z.array(Count).describe("The dimensions of a C array. Empty for a single value."),
    }).meta({ id: "StructField" }),
  ).describe("Empty if the elements are numbers."),
}).meta({
  id: "ArrayTypeInfo",
  example: {
    name: "KEYPOINT_F32",
    elementBytes: 8,
    fields: [{ name: "x", type: "f32", offset: 0, shape: [] }, { name: "y", type: "f32", offset: 4, shape: [] }],
  },
});

export const PackingInfo = z.object({
  name: z.string(),
  value: Count,
  bitsPerPixel: Count,
  componentCount: Count,
  bitsPerComponent,
  swizzle: z.string(),
  endianness: Endianness,
}).meta({
  id: "PackingInfo",
  example: {
    name: "X8_Y8_Z8",
    value: 160,
    bitsPerPixel: 24,
    componentCount: 3,
    bitsPerComponent: [8, 8, 8, 0],
    swizzle: "XYZ0",
    endianness: "HOST",
  },
});

export const PackingRequest = z.strictObject({
  bits: z.array(integer(0, 256)).min(1).max(4).describe("Of each component."),
  swizzle: SwizzleName.optional().describe("Four of `XYZW01`. By default any order will do."),
  endianness: Endianness.optional(),
}).meta({ id: "PackingRequest", example: { bits: [8, 8, 8] } });

export const SwizzleInfo = z.object({
  name: z.string(),
  value: Count,
  channels: z.array(z.string()).length(4),
  channelCount: Count,
}).meta({ id: "SwizzleInfo", example: { name: "ZYX1", value: 2643, channels: ["Z", "Y", "X", "1"], channelCount: 3 } });

export const FormatList = listOf(FormatInfo, "FormatList");
export const ArrayTypeList = listOf(ArrayTypeInfo, "ArrayTypeList");
export const PackingList = listOf(PackingInfo, "PackingList");
export const SwizzleList = listOf(SwizzleInfo, "SwizzleList");
