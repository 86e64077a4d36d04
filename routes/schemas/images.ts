import { z } from "@hono/zod-openapi";
import { COLOR_SPECS } from "../../ffi/abi/color.ts";
import { namesOf } from "../../ffi/abi/enums.ts";
import { PIXEL_TYPES } from "../../ffi/abi/formats.ts";
import { Id, integer } from "../../src/base/fields.ts";
import { ImageFormat, Names } from "../../src/base/names.ts";
import { backendFields, Bytes, Count, NewId } from "./common.ts";
import { pageOf } from "./lists.ts";
import { OBJECT_EXAMPLE, objectFields } from "./objects.ts";

const Extent = integer(1);

export const PixelType = z.enum(namesOf(PIXEL_TYPES))
  .meta({ id: "PixelType", description: "The plain type of one plane's pixels." });

export const ColorSpec = new Names("colour spec", namesOf(COLOR_SPECS), /^VPI_COLOR_SPEC_/)
  .schema("ColorSpec", "How samples stand for colours.");

export const ReportedColorSpec = z.string().nullable().describe("A `ColorSpec`, or null for a format without colour.");

const PlaneMemory = z.strictObject({
  offset: Bytes.describe("Where the plane starts, counted from the memory's own `offset`."),
  pitchBytes: Extent.describe("How far apart its rows are."),
}).meta({ id: "PlaneMemory" });

export const ImageMemory = z.strictObject({
  region: Id,
  offset: Bytes.optional().describe("Where the image starts in the region. The default is 0."),
  planes: z.array(PlaneMemory).max(6).optional().describe("Without any, the planes are packed."),
}).meta({
  id: "ImageMemory",
  description: "The place in a region that an image wraps.",
  example: { region: "frames", offset: 0 },
});

export const planeSizeFields = {
  width: Extent,
  height: Extent,
  rowBytes: Extent,
  offset: Bytes.describe("Where the plane starts in the raw form."),
};

export const IMAGE_EXAMPLE = {
  id: "photo",
  kind: "image",
  width: 640,
  height: 480,
  format: "U8",
  colorSpec: null,
  byteLength: 307200,
  planes: [{ width: 640, height: 480, rowBytes: 640, offset: 0, pixelType: "U8" }],
  view: null,
  ...OBJECT_EXAMPLE,
};

export const ImageInfo = z.object({
  id: Id,
  kind: z.literal("image"),
  width: Extent,
  height: Extent,
  format: ImageFormat,
  colorSpec: ReportedColorSpec,
  byteLength: Bytes.describe("Of the raw form."),
  planes: z.array(z.object({ ...planeSizeFields, pixelType: PixelType }).meta({ id: "Plane" })),
  view: z.object({ parent: Id, x: Count, y: Count, width: Extent, height: Extent }).nullable()
    .meta({ id: "ViewPlace", description: "Where a view lies in its parent. Null for any other image." }),
  memory: z.object({ region: Id, offset: Bytes, planes: z.array(PlaneMemory) }).nullable()
    .meta({ id: "ImagePlace", description: "Where a wrapper lies in its region. Null for any other image." }),
  feed: z.object({
    frames: Bytes.describe("How many it has written."),
    badFrames: Bytes.describe("How many could not be decoded, and were left out."),
    fps: z.number().meta({ format: "double" }),
    lastError: z.string().nullable().describe("Why it was refused or ended early."),
  }).meta({ id: "FeedStatus", description: "The video that was last sent to the image, if any was." }).optional(),
  ...objectFields,
}).meta({ id: "ImageInfo", description: "A VPI image.", example: IMAGE_EXAMPLE });

export const ImageList = pageOf(ImageInfo, "ImageList");

export const ImageRequest = z.strictObject({
  id: NewId,
  width: Extent,
  height: Extent,
  format: ImageFormat,
  ...backendFields,
  exclusiveStreamAccess: z.boolean().optional().describe("Sets `VPI_EXCLUSIVE_STREAM_ACCESS`."),
  restrictMemUsage: z.boolean().optional().describe("Sets `VPI_RESTRICT_MEM_USAGE`."),
  memory: ImageMemory.optional(),
  colorSpec: ColorSpec.optional(),
}).meta({ id: "ImageRequest", example: { id: "photo", width: 640, height: 480, format: "U8" } });

export const ViewRequest = z.strictObject({ id: NewId, x: Count, y: Count, width: Extent, height: Extent })
  .meta({ id: "ViewRequest", example: { id: "face", x: 100, y: 60, width: 128, height: 128 } });

export const ViewMove = z.strictObject({
  parent: Id.optional().describe("By default it keeps its parent."),
  x: Count,
  y: Count,
}).meta({ id: "ViewMove", example: { x: 120, y: 64 } });
