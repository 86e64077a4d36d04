import { z } from "@hono/zod-openapi";
import { quote } from "../../src/base/wording.ts";
import { Bytes, queryInteger, Seconds } from "./common.ts";

const Binary = z.string().meta({ format: "binary" });

export const MJPEG_TYPE = "multipart/x-mixed-replace";
export const EVENTS_TYPE = "text/event-stream";

export const VIDEO_CONTENT = { "application/octet-stream": Binary, "video/x-yuv4mpeg": Binary, [MJPEG_TYPE]: Binary };
export const FRAMES_CONTENT = { "application/octet-stream": Binary, [MJPEG_TYPE]: Binary };
export const EVENTS_CONTENT = { [EVENTS_TYPE]: Binary };

export const FeedResult = z.object({
  frames: Bytes.describe("How many were written."),
  badFrames: Bytes.describe("How many could not be decoded, and were left out."),
  trailingBytes: Bytes.describe("What followed the last whole frame. It was not written."),
}).meta({ id: "FeedResult", example: { frames: 300, badFrames: 0, trailingBytes: 0 } });

const toNumber = (text: unknown) => /^\d*\.?\d+$/.test(String(text)) ? Number(text) : text;

export const readerQuery = {
  fps: z.preprocess(toNumber, z.number().min(0.001).max(1000).meta({ format: "double" })).optional()
    .describe("Send at most so many a second."),
  count: queryInteger(1, "End after so many."),
};

export const frameEncoding = z.preprocess(
  (text) => String(text).toLowerCase().replace(/^m?jpe?g$/, "jpeg"),
  z.enum(["jpeg", "raw"], { error: ({ input }) => `Frames cannot be ${quote(String(input))}. Use jpeg or raw` }),
).meta({ id: "FrameEncoding", description: "MJPEG, which is the default, or bare frames." }).optional();

export const TicketRequest = z.strictObject({ ttlSeconds: Seconds.optional().describe("By default an hour.") })
  .meta({ id: "TicketRequest", example: { ttlSeconds: 600 } });

export const Ticket = z.object({
  ticket: z.string().describe("A secret, for `?ticket=`."),
  expiresAt: z.iso.datetime().describe("No request is let in after this. A stream that is open goes on."),
}).meta({
  id: "Ticket",
  example: { ticket: "9b1f6c0e7a52d4389e07c5d1a3f4e2166f1c0b7e52a94d38", expiresAt: "2026-01-01T12:10:00.000Z" },
});
