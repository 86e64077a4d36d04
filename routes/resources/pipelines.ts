import { hasBody } from "../http/body/receive.ts";
import type { Exchange } from "../http/exchange.ts";
import { created, list, NO_CONTENT, ok, type Reply } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import { newIdInPath } from "../http/validate.ts";
import { as, compress, IMAGE_FILES, quality } from "../schemas/data.ts";
import { stepsOf } from "../schemas/operations.ts";
import * as schemas from "../schemas/pipelines.ts";
import { takeData } from "./download.ts";
import { imageUploadQuery, readImageUpload } from "./image_upload.ts";
import { CONTEXT, locationOf, PIPELINE } from "./paths.ts";
import { recordingRoutes } from "./recordings.ts";
import { postAndPut } from "./video_body.ts";

const { StoredPipelineInfo } = schemas;

function pipelinesOf({ service, context }: Exchange) {
  return service.video.of(context).pipelines;
}

const runRoute = route({
  method: "POST",
  path: `${PIPELINE}/run`,
  id: "runStoredPipeline",
  summary: "Send a picture through a stored pipeline, and get its result",
  description: "The body is written to the pipeline's `input` as an upload would be; `width`, `height` and `format` " +
    "describe a raw one. With no body, the steps run on what is there. Concurrent callers each get their own result.",
  query: { output: schemas.output, as, quality, compress, ...imageUploadQuery },
  upload: IMAGE_FILES,
  download: { content: schemas.RESULT_CONTENT },
  answers: { 200: "The data of `output`, in the encoding that `as` or `Accept` names, with a download's headers." },
  errors: [406, 409, 423, 501, 507],
  async handle(exchange, { query: { output, as, quality, compress, ...upload } }) {
    const { context, metrics, signal, transfer } = exchange, pipelines = pipelinesOf(exchange);
    const pipeline = pipelines.get(exchange.parameter("pipeline"));
    const { kind, id } = pipeline.output(output);
    const picture = hasBody(exchange) ? await readImageUpload(exchange, pipeline.input, upload) : undefined;
    let encode: (() => Promise<Reply<never>>) | undefined;
    const collect = async () => {
      encode = await transfer.whenRoom(() =>
        takeData(exchange, context[`${kind}s`].get(id), { as, quality, compress })
      );
    };
    const { calls, milliseconds } = await pipelines.run(pipeline, { picture, signal, collect });
    const [backend, other] = new Set(calls.map(({ workspace }) => workspace.scratch.plan.backend));
    metrics.ran("pipeline", other ? "mixed" : backend!, milliseconds);
    const reply = await encode!();
    return { ...reply, headers: { ...reply.headers, "server-timing": `vpi;dur=${milliseconds}` } };
  },
});

export const pipelines: RouteGroup = {
  name: "Pipelines",
  description: "Steps that are kept under an id, to run on one picture, on a recording, or on each frame of a camera.",
  routes: [
    route({
      method: "GET",
      path: `${CONTEXT}/pipelines`,
      id: "listPipelines",
      summary: "List the stored pipelines",
      result: schemas.StoredPipelineList,
      answers: { 200: "The context's pipelines." },
      handle: (exchange) => list(pipelinesOf(exchange).list(), (pipeline) => pipeline.describe()),
    }),
    route({
      method: "PUT",
      path: PIPELINE,
      id: "putPipeline",
      summary: "Store a pipeline",
      description: "Its images need not exist yet, and its outputs are made anew when they no longer fit. A `live` " +
        "one runs whenever its `input` changes, and takes the newest frame if it falls behind.",
      body: schemas.StoredPipelineRequest,
      result: StoredPipelineInfo,
      answers: { 200: "It has replaced the one with this id, and counts from zero.", 201: "The new pipeline." },
      errors: [501, 507],
      handle(exchange, { body }) {
        const id = newIdInPath(exchange, "pipeline");
        const { pipeline, created: isNew } = pipelinesOf(exchange).put(id, { ...body, steps: stepsOf(body.steps) });
        const info = pipeline.describe();
        return isNew ? created(locationOf(exchange.context, "pipeline", id), info) : ok(info);
      },
    }),
    route({
      method: "GET",
      path: PIPELINE,
      id: "getPipeline",
      summary: "Describe a stored pipeline",
      result: StoredPipelineInfo,
      answers: { 200: "Its steps, and how its runs have gone." },
      handle: (exchange) => ok(pipelinesOf(exchange).get(exchange.parameter("pipeline")).describe()),
    }),
    route({
      method: "DELETE",
      path: PIPELINE,
      id: "deletePipeline",
      summary: "Delete a stored pipeline",
      answers: { 204: "It is deleted. Its images and arrays stay." },
      handle(exchange) {
        pipelinesOf(exchange).delete(exchange.parameter("pipeline"));
        return NO_CONTENT;
      },
    }),
    ...postAndPut(runRoute),
    ...recordingRoutes,
  ],
};
