/** The queries and bodies of the data routes. */
import { z } from "@hono/zod-openapi";
import { ArrayType } from "../../src/base/names.ts";
import { either, quote } from "../../src/base/wording.ts";
import { encodingNamed, ENCODINGS, MEDIA_TYPES } from "../http/encodings.ts";
import { Count, queryInteger, querySwitch } from "./common.ts";
import { ArrayElements, ImagePixels } from "./elements.ts";

const Binary = z.string().meta({ format: "binary" });

export const as = z.preprocess(
  (text) => encodingNamed(String(text)) ?? text,
  z.enum(ENCODINGS, { error: ({ input }) => `Unknown encoding ${quote(String(input))}. Use ${either(ENCODINGS)}` }),
).meta({ id: "Encoding", description: "The form of the data. It overrides `Accept` and `Content-Type`." }).optional();

export const compress = querySwitch("Compress the response with a coding from `Accept-Encoding`.");
export const pitch = queryInteger(1, "The rows of a raw body are so many bytes apart.");
export const quality = queryInteger(1, "Of a JPEG. The default is 90.", 100);

const rect = z.string().regex(/^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$/, {
  error: ({ input }) => `Expected x,y,width,height with a size of at least 1x1, but got ${quote(String(input))}`,
}).transform((text) => {
  const [x = 0, y = 0, width = 0, height = 0] = text.split(",").map(Number);
  return { x, y, width, height };
});

export const imageSelection = {
  plane: queryInteger(0, "Only this plane."),
  rect: rect.optional().meta({
    description: "Only this rectangle: `x,y,width,height`, in the pixels of the whole image.",
    example: "0,0,16,16",
  }),
};

export const arraySelection = {
  offset: queryInteger(0, "The first element. It is at most the array's size."),
  count: queryInteger(0, "How many elements."),
};

const { raw, npy, png, jpeg, tiff, json } = MEDIA_TYPES;

export const IMAGE_FILES = { [raw]: Binary, [npy]: Binary, [png]: Binary, [jpeg]: Binary, [tiff]: Binary };
export const IMAGE_CONTENT = { ...IMAGE_FILES, [json]: ImagePixels };
export const ARRAY_CONTENT = { [raw]: Binary, [npy]: Binary, [json]: ArrayElements };

export const imageHeaders = {
  "VPI-Width": Count.describe("Of the part that was sent."),
  "VPI-Height": Count.describe("Of the part that was sent."),
  "VPI-Format": z.string().describe("The image's format, or the pixel type of a single plane."),
};

export const arrayHeaders = { "VPI-Type": ArrayType, "VPI-Count": Count.describe("How many elements were sent.") };
