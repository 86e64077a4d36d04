/** The streams that go out: an image's frames and an array's events. */
import { invalid } from "../../src/base/errors.ts";
import { sameShape } from "../../src/store/images/geometry.ts";
import type { StoredImage } from "../../src/store/images/stored_image.ts";
import type { StoredObject } from "../../src/store/stored_object.ts";
import type { Shots } from "../../src/video/readers/audience.ts";
import { ELEMENTS, pictures, RAW_FRAMES, type Rendering } from "../../src/video/readers/rendering.ts";
import { MEDIA_TYPES } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import { route } from "../http/route.ts";
import { queryInteger } from "../schemas/common.ts";
import { EVENTS_CONTENT, EVENTS_TYPE, frameEncoding, FRAMES_CONTENT, readerQuery } from "../schemas/video.ts";
import { eventsOf, MJPEG_HEADER, mjpegOf } from "./framing.ts";
import { ARRAYS, IMAGES } from "./objects.ts";
import { ARRAY, IMAGE } from "./paths.ts";
import { ticketFor } from "./tickets.ts";

const WAITS = "A slow reader gets the newest next. It may come before the feed or the pipeline has made the object.";

export const getImageFrames = route({
  method: "GET",
  path: `${IMAGE}/frames`,
  id: "getImageFrames",
  summary: "Watch an image",
  description: "MJPEG of the present frame and each later one, for a browser's `<img>`, ffplay, VLC or OpenCV. An " +
    `image that JPEG cannot hold is shown with its range stretched. ${WAITS}`,
  query: {
    as: frameEncoding,
    ...readerQuery,
    width: queryInteger(1, "Shrink the pictures to this width, keeping their proportions."),
    height: queryInteger(1, "Shrink the pictures to this height, keeping their proportions."),
    quality: queryInteger(1, "Of the JPEGs. The default is 80.", 100),
  },
  admits: ticketFor(IMAGES),
  download: { content: FRAMES_CONTENT },
  answers: { 200: "Frames, until the image is deleted. Raw ones also end when it gets another size or format." },
  errors: [413, 507],
  handle(exchange, { query }) {
    if (query.as !== "raw") {
      const shots = read(exchange, pictures(query), query);
      const stream = mjpegOf(shots, { userAgent: exchange.header("user-agent"), repeats: query.count === undefined });
      return { status: 200, headers: { "content-type": MJPEG_HEADER }, stream };
    }
    const misplaced = (["width", "height", "quality"] as const).find((name) => query[name] !== undefined);
    if (misplaced) throw invalid(misplaced, `Raw frames are the image's own bytes, so ${misplaced}= does not apply`);
    const image = exchange.context.images.find(exchange.parameter("image"));
    const stream = rawFramesOf(read(exchange, RAW_FRAMES, query), image);
    const shape = image &&
      { "vpi-width": `${image.width}`, "vpi-height": `${image.height}`, "vpi-format": image.format.name };
    return { status: 200, headers: { "content-type": MEDIA_TYPES.raw, ...shape }, stream };
  },
});

export const getArrayEvents = route({
  method: "GET",
  path: `${ARRAY}/events`,
  id: "getArrayEvents",
  summary: "Follow an array",
  description: "Server-sent events, now and after each change. An event's `id` is the revision, and its `data` is " +
    `JSON with \`revision\`, \`time\` and \`data\`, the elements. ${WAITS}`,
  query: readerQuery,
  admits: ticketFor(ARRAYS),
  download: { content: EVENTS_CONTENT },
  answers: { 200: "Events, until the array is deleted." },
  errors: [413, 507],
  handle(exchange, { query }) {
    // A browser that connects again says what it has.
    const known = Number(exchange.header("last-event-id") || NaN);
    const stream = eventsOf(read(exchange, ELEMENTS, { ...query, known }));
    return { status: 200, headers: { "content-type": EVENTS_TYPE }, stream };
  },
});

/** Refuses at once what could never be sent. */
function read<Stored extends StoredObject>(
  exchange: Exchange,
  rendering: Rendering<Stored>,
  reading: { fps?: number; count?: number; known?: number },
): Shots<Stored> {
  const { context, service } = exchange, { kind } = rendering, id = exchange.parameter(kind);
  const studio = service.video.of(context);
  studio.checkExpected({ kind, id });
  const object = rendering.find(context, id);
  if (object && !object.backends.includes("CPU")) object.admit("READ");
  if (object) exchange.transfer.checkFits(rendering.select(object).byteLength);
  const claim = context.claim("readers");
  exchange.defer(() => claim[Symbol.dispose]());
  return studio.audience.read(id, rendering, {
    ...reading,
    signal: exchange.interrupted,
    onStall: () => exchange.interrupt(),
  });
}

/** Nothing in bare frames could tell of another shape. */
async function* rawFramesOf(shots: Shots<StoredImage>, first: StoredImage | undefined) {
  for await (const shot of shots) {
    if (shot === "lull") continue;
    if (!sameShape(first ??= shot.object, shot.object)) return;
    yield shot.bytes;
  }
}
