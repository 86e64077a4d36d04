import { logFailure } from "../../src/base/background.ts";
import { clientGone, invalid, ServiceError } from "../../src/base/errors.ts";
import { toServiceError } from "../../src/base/to_service_error.ts";
import { Backlog } from "../../src/video/pipelines/backlog.ts";
import { type FrameResult, runRecording } from "../../src/video/pipelines/recording.ts";
import { Ending } from "../../src/video/waiting.ts";
import { NDJSON_TYPE } from "../http/long_body.ts";
import { route } from "../http/route.ts";
import * as schemas from "../schemas/pipelines.ts";
import { VIDEO_CONTENT } from "../schemas/video.ts";
import { lineOf } from "./framing.ts";
import { imageUploadQuery } from "./image_upload.ts";
import { PIPELINE } from "./paths.ts";
import { postAndPut, VIDEO_BODY, videoOf } from "./video_body.ts";

export const recordingRoutes = postAndPut(route({
  method: "POST",
  path: `${PIPELINE}/frames`,
  id: "runRecording",
  summary: "Send a video through a stored pipeline, and get each frame's result",
  description: `${VIDEO_BODY} No frame is skipped, and \`output\` must be an array. A fault after the first frame ` +
    "is a line with `error`.",
  query: { output: schemas.output, ...imageUploadQuery },
  upload: VIDEO_CONTENT,
  download: { content: schemas.RECORDING_CONTENT },
  answers: { 200: "A line of JSON for each frame, as soon as it is done." },
  errors: [409, 423, 501, 507],
  async handle(exchange, { query }) {
    const { context, service: { video, transfers: budget, log } } = exchange, { pipelines } = video.of(context);
    const pipeline = pipelines.get(exchange.parameter("pipeline"));
    const { kind, id: output } = pipeline.output(query.output);
    if (kind === "image") {
      throw invalid(
        "output",
        `A recording's results come from an array, but "${output}" is an image. Name one with output=`,
      );
    }
    const source = videoOf(exchange, pipeline.input, query);
    const held = new DisposableStack();
    exchange.defer(() => held.dispose());
    held.use(context.claim("feeds"));
    const backlog = held.use(new Backlog(budget));
    const ending = held.use(new Ending(exchange.interrupted, pipeline.ended));
    held.defer(() => ending.abort(clientGone()));

    // Set by whoever cannot pass on a body and its answer at once: nginx, and long_body.ts.
    const atEnd = exchange.header("vpi-duplex") === "half";
    let frame = 0;
    async function deliver(result: FrameResult): Promise<void> {
      if (backlog.full && atEnd) throw tooManyResults(backlog);
      while (backlog.full) await backlog.changed;
      await backlog.add(lineOf(frame, result));
      frame++;
    }
    // At shutdown the stream closes in the next turn, and must not look complete.
    ending.signal.addEventListener("abort", () => frame > 0 && backlog.close(lineOf(frame, ending.signal.reason)));
    const done = runRecording(source, { pipelines, pipeline, output, budget, signal: ending.signal, deliver })
      .then(() => backlog.close(), (error) => {
        if (frame === 0) throw error;
        const failure = toServiceError(error);
        if (failure.code === "internal") logFailure(log, "running a recording", error);
        backlog.close(lineOf(frame, failure));
      });
    // Until the first line, a refusal can have its own status.
    await (atEnd ? done : Promise.race([done, backlog.changed]));
    return { status: 200, headers: { "content-type": NDJSON_TYPE }, stream: backlog.drain() };
  },
}));

function tooManyResults({ capacity }: Backlog): ServiceError {
  return new ServiceError(
    "too_large",
    `On this connection the results wait until the video ends, and they have reached ${capacity} bytes. ` +
      "Send it in parts, or raise --max-in-flight",
  );
}
