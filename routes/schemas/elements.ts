/** The JSON form of array elements and pixels, for the OpenAPI document. The codecs check the bodies themselves. */
import { z } from "@hono/zod-openapi";
import { ARRAY_TYPES, type ElementType, type Field, type Scalar, type Struct } from "../../ffi/abi/elements.ts";
import { HEX_64, MAX_JSON_PIXELS, NON_FINITE, OPTIONAL_FIELDS } from "../../src/codecs/mod.ts";

const NonFinite = z.enum(NON_FINITE).openapi("NonFinite", { description: "A float that JSON has no number for." });

// Without a format, generators pick float32, which holds neither an F64 nor every U32.
const Finite = z.number().openapi("Finite", { format: "double" });

const SampleValue = z.union([Finite, NonFinite])
  .openapi("SampleValue", { description: "A number, or the name of a float that is not finite." });

function integer(min: number, max: number): z.ZodType {
  return z.int().min(min).max(max).openapi({ format: max < 2 ** 31 ? "int32" : "int64" });
}

const SCALARS: Record<Scalar, z.ZodType> = {
  i8: integer(-(2 ** 7), 2 ** 7 - 1),
  u8: integer(0, 2 ** 8 - 1),
  i16: integer(-(2 ** 15), 2 ** 15 - 1),
  u16: integer(0, 2 ** 16 - 1),
  i32: integer(-(2 ** 31), 2 ** 31 - 1),
  u32: integer(0, 2 ** 32 - 1),
  f32: z.number().openapi({ format: "float" }),
  u64: z.string().regex(HEX_64).openapi({ description: "64 bits in hex.", example: "0x0" }),
};

/** One schema for each struct that an array can hold. Structs within them get theirs on the way. */
function structSchemas(): z.ZodType[] {
  const built = new Map<Struct, z.ZodType>();

  function fieldSchema({ name, type, shape }: Field): z.ZodType {
    const schema = shape.reduceRight((item: z.ZodType, length) => z.array(item).length(length), schemaOf(type));
    return OPTIONAL_FIELDS.has(name) ? schema.optional() : schema;
  }

  function schemaOf(type: ElementType): z.ZodType {
    if (typeof type === "string") return SCALARS[type];
    const schema = built.get(type) ??
      z.strictObject(Object.fromEntries(type.fields.map((field) => [field.name, fieldSchema(field)])))
        .openapi(type.name, { description: describe(type) });
    built.set(type, schema);
    return schema;
  }

  const elements = new Set<ElementType>(Object.values(ARRAY_TYPES).map(({ element }) => element));
  const structs = [...elements].filter((element) => typeof element !== "string");
  // Generated clients take the first struct whose fields are all present, so {x, y} must follow {x, y, octave, layer}.
  return structs.sort((a, b) => b.fields.length - a.fields.length).map(schemaOf);
}

/** As a union with `NonFinite`, a float field would be of no use in Rust, Java or Python. */
function describe(struct: Struct): string {
  const types = Object.entries(ARRAY_TYPES).filter(([, { element }]) => element === struct).map(([name]) => name);
  return `VPI's \`VPI${struct.name}\`${types.length > 0 ? `: an element of a ${types.join(" or ")} array` : ""}. ` +
    "A float that is not finite comes as a `NonFinite` string, so read such data raw or as .npy.";
}

// A list of a union, not a union of lists: a generated client can tell objects apart, but not lists of them.
const ArrayElement = z.union([SampleValue, ...structSchemas()])
  .openapi("ArrayElement", { description: "A number or a struct, as the array's type decides." });

export const ArrayElements = z.array(ArrayElement).meta({
  id: "ArrayElements",
  description: "The elements of an array. Values out of range are refused, never wrapped. " +
    "In an upload, a struct of like numbers may also be a plain list, such as `[x, y]`.",
  example: [{ x: 1.5, y: 2 }],
});

const Pixel = z.union([SampleValue, z.array(SampleValue).min(2).max(4).openapi("Channels")])
  .openapi("Pixel", { description: "One value, or the pixel's channels in stored order." });

export const ImagePixels = z.array(z.array(Pixel)).meta({
  id: "ImagePixels",
  description: `Rows of pixels, top first: at most ${MAX_JSON_PIXELS} pixels in all.`,
  example: [[0, 128], [255, 64]],
});
