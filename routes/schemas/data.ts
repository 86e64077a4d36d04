/** The queries and bodies of the data routes. */
import { z } from "@hono/zod-openapi";
import { ArrayType, Backend, FORMAT_NAMES } from "../../src/base/names.ts";
import { either, quote } from "../../src/base/wording.ts";
import { rawFormatNamed } from "../../src/store/images/raw_formats.ts";
import { encodingNamed, ENCODINGS, MEDIA_TYPES } from "../http/encodings.ts";
import { Bytes, Count, queryInteger, querySwitch } from "./common.ts";
import { ArrayElements, ImagePixels } from "./elements.ts";

const Binary = z.string().meta({ format: "binary" });

export const as = z.preprocess(
  (text) => encodingNamed(String(text)) ?? text,
  z.enum(ENCODINGS, { error: ({ input }) => `Unknown encoding ${quote(String(input))}. Use ${either(ENCODINGS)}` }),
).meta({ id: "Encoding", description: "The form of the data. It overrides `Accept` and `Content-Type`." }).optional();

export const compress = querySwitch("Compress the response with a coding from `Accept-Encoding`.");
export const pitch = queryInteger(1, "The rows of a raw body are so many bytes apart.");
export const quality = queryInteger(1, "Of a JPEG. The default is 90.", 100);

export const rawFormat = z.string().refine(rawFormatNamed, {
  error: ({ input }) => FORMAT_NAMES.explain(String(input)),
})
  .optional().meta({
    description:
      "An `ImageFormat`, or a name of ffmpeg, GStreamer, V4L2 or ROS, such as `yuv420p`, `BGRx` or `mono16`.",
    example: "U8",
  });

export const backends = z.preprocess((text) => String(text).split(",").filter(Boolean), z.array(Backend)).optional()
  .meta({ description: "The image gets these backends besides CPU.", param: { style: "form", explode: false } });

export const WAIT_SECONDS = 30;
export const UNMODIFIED = "`If-None-Match` has the data's `ETag`, or no revision above `after` came in time.";

const numeric = (text: unknown) => /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(String(text)) ? Number(text) : text;

export const waiting = {
  after: z.preprocess(numeric, Bytes).optional().describe("Wait for a revision above this one."),
  timeoutSeconds: z.preprocess(numeric, z.number().min(0).max(3600).meta({ format: "double" })).optional()
    .describe(`How long \`after\` waits. The default is ${WAIT_SECONDS}.`),
};

export const shrinking = {
  width: queryInteger(1, "Shrink it to at most this width, keeping its proportions."),
  height: queryInteger(1, "The same for the height. Pictures are averaged; raw, npy and JSON take the nearest pixels."),
};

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

const revisionHeaders = {
  "VPI-Revision": Bytes.describe("Of the data that was sent."),
  ETag: z.string().describe("For `If-Match` and `If-None-Match`."),
};

export const imageHeaders = {
  ...revisionHeaders,
  "VPI-Width": Count.describe("Of the part that was sent."),
  "VPI-Height": Count.describe("Of the part that was sent."),
  "VPI-Format": z.string().describe("The image's format, or the pixel type of a single plane."),
};

export const arrayHeaders = {
  ...revisionHeaders,
  "VPI-Type": ArrayType,
  "VPI-Count": Count.describe("How many elements were sent."),
};
