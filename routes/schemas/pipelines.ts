import { z } from "@hono/zod-openapi";
import { Id } from "../../src/base/fields.ts";
import { NDJSON_TYPE } from "../http/long_body.ts";
import { Bytes, listOf } from "./common.ts";
import { IMAGE_FILES } from "./data.ts";
import { ArrayElements } from "./elements.ts";
import { Step } from "./operations.ts";

const STEPS = [
  { op: "rescale", input: "camera", output: "small", width: 960, height: 540 },
  { op: "fast-corners", input: "small", output: "corners" },
];

export const StoredPipelineRequest = z.strictObject({
  steps: z.array(Step).min(1),
  input: Id.optional().describe("The image that takes each picture. By default it is the first that a step reads."),
  live: z.boolean().optional().describe("Run whenever `input` changes."),
}).meta({ id: "StoredPipelineRequest", example: { live: true, steps: STEPS } });

export const StoredPipelineInfo = z.object({
  id: Id,
  steps: z.array(Step),
  input: Id,
  live: z.boolean(),
  runs: Bytes.describe("How many runs have succeeded."),
  skipped: Bytes.describe("How many frames a live pipeline has left out because it was behind."),
  failed: Bytes.describe("How many runs have failed."),
  lastError: z.string().nullable().describe("Why the last of those failed."),
  fps: z.number().meta({ format: "double", description: "Runs a second, over the last two seconds." }),
  milliseconds: z.number().meta({ format: "double", description: "How long the steps took in the last run." }),
}).meta({
  id: "StoredPipelineInfo",
  description: "Steps that are kept under an id, and how their runs have gone.",
  example: {
    ...{ id: "corners", steps: STEPS, input: "camera", live: true },
    ...{ runs: 1800, skipped: 2, failed: 0, lastError: null, fps: 30, milliseconds: 2.4 },
  },
});

export const StoredPipelineList = listOf(StoredPipelineInfo, "StoredPipelineList");

export const output = Id.optional().describe("The result to answer with. By default it is the last step's `output`.");

export const RESULT_CONTENT = { ...IMAGE_FILES, "application/json": ArrayElements };

export const FrameResult = z.object({
  frame: Bytes.describe("Its number, from 0."),
  data: ArrayElements.optional(),
  error: z.object({ code: z.string(), detail: z.string() })
    .meta({ id: "FrameError", description: "Why a frame has no `data`, as in a Problem." }).optional(),
}).meta({
  id: "FrameResult",
  description: "One line of a recording's results.",
  example: { frame: 0, data: [{ x: 12, y: 34 }] },
});

/** A generator that does not know NDJSON would leave the answer out, so it is also listed as the bytes that it is. */
export const RECORDING_CONTENT = {
  "application/octet-stream": IMAGE_FILES["application/octet-stream"],
  [NDJSON_TYPE]: FrameResult,
};
