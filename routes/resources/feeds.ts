/** Video that comes in. */
import { ServiceError } from "../../src/base/errors.ts";
import { FeedTally } from "../../src/video/feed.ts";
import type { Exchange } from "../http/exchange.ts";
import { ok } from "../http/reply.ts";
import { route } from "../http/route.ts";
import { newIdInPath } from "../http/validate.ts";
import { FeedResult, VIDEO_CONTENT } from "../schemas/video.ts";
import { imageUploadQuery } from "./image_upload.ts";
import { IMAGE } from "./paths.ts";
import { postAndPut, VIDEO_BODY, videoOf } from "./video_body.ts";

export const feedRoutes = postAndPut(route({
  method: "POST",
  path: `${IMAGE}/frames`,
  id: "sendImageFrames",
  summary: "Feed a video into an image",
  description: `${VIDEO_BODY} Each frame is a whole write, and the image is created or replaced as an upload would.`,
  query: imageUploadQuery,
  takesLock: true,
  upload: VIDEO_CONTENT,
  result: FeedResult,
  answers: { 200: "The body has ended, and its last whole frame is written." },
  errors: [409, 423, 501, 507],
  onRefusal,
  async handle(exchange, { query }) {
    const id = newIdInPath(exchange, "image");
    return ok(await exchange.service.video.of(exchange.context).feed(id, videoOf(exchange, id, query)));
  },
}));

/** ffmpeg exits with 0 after a refusal, so it is told where its user will look. */
function onRefusal(exchange: Exchange, { code, message }: ServiceError): void {
  const { contexts, counters, log } = exchange.service;
  if (code === "shutting_down") return;
  const [context, image] = [exchange.parameter("context"), exchange.parameter("image")];
  counters.feeds_refused++;
  log("warn", "feed_refused", { context: context.slice(0, 64), image: image.slice(0, 64), code, detail: message });
  // Who may not use the service changes nothing.
  if (code === "unauthorized" || code.startsWith("forbidden")) return;
  const stored = contexts.find(context)?.images.find(image);
  if (!stored) return;
  const tally = stored.feed instanceof FeedTally ? stored.feed : stored.feed = new FeedTally();
  tally.lastError = message;
}
