/** What the routes that take a video share. */
import type { z } from "@hono/zod-openapi";
import { ServiceError } from "../../src/base/errors.ts";
import type { Source } from "../../src/video/frames.ts";
import { arrivals } from "../http/body/arrivals.ts";
import { codingOf } from "../http/body/compression.ts";
import type { Exchange } from "../http/exchange.ts";
import type { Route } from "../http/route.ts";
import { decodeUpload, type imageUploadQuery } from "./image_upload.ts";

export const VIDEO_BODY =
  "One long body of Y4M, MJPEG (multipart, or JPEGs back to back) or raw frames, known by its " +
  "first bytes. Raw frames have the image's shape, or `width`, `height` and `format`. `--max-body` limits each frame.";

/** ffmpeg sends POST, and `curl -T` sends PUT. */
export function postAndPut(post: Route): Route[] {
  const description = "The same as POST, for `curl -T`.";
  return [post, { ...post, method: "PUT", id: `${post.id}WithPut`, description }];
}

/** @param id Of the image that takes the frames. */
export function videoOf(exchange: Exchange, id: string, query: z.output<z.ZodObject<typeof imageUploadQuery>>): Source {
  if (codingOf(exchange.header("content-encoding"))) {
    throw new ServiceError("unsupported_encoding", "A video takes no Content-Encoding. To save bytes, send MJPEG");
  }
  const { context, lockId } = exchange, image = context.images.find(id);
  const { width = image?.width, height = image?.height, format = image?.format.name, pitch, colorSpec } = query;
  const saysMjpeg = /^(multipart\/x-mixed-replace|image\/jpeg|video\/.*jpeg)/i.test(
    exchange.header("content-type") ?? "",
  );
  return {
    pieces: arrivals(exchange),
    container: query.width || query.height || pitch ? "raw" : saysMjpeg ? "mjpeg" : undefined,
    layout: { width, height, format, pitch, colorSpec },
    options: { lockId, backends: query.backends },
    decode: (jpeg, memory) => decodeUpload(exchange.service.library, jpeg, query, memory),
  };
}
