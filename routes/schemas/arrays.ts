import { z } from "@hono/zod-openapi";
import { Id, integer } from "../../src/base/fields.ts";
import { ArrayType } from "../../src/base/names.ts";
import { backendFields, Bytes, Count, NewId } from "./common.ts";
import { pageOf } from "./lists.ts";
import { OBJECT_EXAMPLE, objectFields } from "./objects.ts";

export const ArrayMemory = z.strictObject({
  region: Id,
  offset: Bytes.optional().describe("Where the array starts in the region. The default is 0."),
  strideBytes: integer(1).optional().describe("How far apart the elements are. By default they are packed."),
  size: Count.optional().describe("How many are valid. By default a new array has none, and another keeps its size."),
}).meta({
  id: "ArrayMemory",
  description: "The place in a region that an array wraps.",
  example: { region: "points", size: 10 },
});

export const ARRAY_EXAMPLE = {
  id: "corners",
  kind: "array",
  type: "KEYPOINT_F32",
  size: 212,
  capacity: 1000,
  strideBytes: 8,
  elementBytes: 8,
  ...OBJECT_EXAMPLE,
};

export const ArrayInfo = z.object({
  id: Id,
  kind: z.literal("array"),
  type: ArrayType,
  size: Count.describe("How many elements are valid."),
  capacity: Count,
  strideBytes: Count.describe("How far apart the elements are in VPI's memory."),
  elementBytes: Count.describe("The size of an element in the raw form."),
  memory: z.object({ region: Id, offset: Bytes, strideBytes: Count }).nullable()
    .meta({ id: "ArrayPlace", description: "Where a wrapper lies in its region. Null for any other array." }),
  ...objectFields,
}).meta({ id: "ArrayInfo", description: "A VPI array.", example: ARRAY_EXAMPLE });

export const ArrayList = pageOf(ArrayInfo, "ArrayInfoList");

export const ArrayRequest = z.strictObject({
  id: NewId,
  type: ArrayType,
  capacity: integer(1),
  ...backendFields,
  memory: ArrayMemory.optional(),
}).meta({ id: "ArrayRequest", example: { id: "corners", type: "KEYPOINT_F32", capacity: 1000 } });

export const ArrayChange = z.strictObject({ size: Count }).meta({ id: "ArrayChange", example: { size: 0 } });
