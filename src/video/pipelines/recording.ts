/** A pipeline's result for every frame of a video. */
import { ServiceError } from "../../base/errors.ts";
import { toServiceError } from "../../base/to_service_error.ts";
import type { TransferBudget } from "../../transfer/budget.ts";
import type { Transfer } from "../../transfer/transfer.ts";
import { type Picture, receiveFrames, type Source } from "../frames.ts";
import { copyFor, ELEMENTS } from "../readers/rendering.ts";
import type { Pipeline } from "./pipeline.ts";
import type { Pipelines } from "./registry.ts";

/** The elements as JSON, or why a frame has none. */
export type FrameResult = Uint8Array | ServiceError;

export interface Recording {
  readonly pipelines: Pipelines;
  readonly pipeline: Pipeline;
  /** The id of an array. */
  readonly output: string;
  readonly budget: TransferBudget;
  readonly signal: AbortSignal;
  /** Is called once for each frame, in order. */
  deliver(result: FrameResult): Promise<void>;
}

/** A step that fails on the first picture ends it, as it would most likely fail on all. */
export async function runRecording(source: Source, recording: Recording): Promise<void> {
  const { pipelines, pipeline, pipeline: { context }, output, budget, signal, deliver } = recording;
  let hasWorked = false;

  async function resultOf(picture: Picture, memory: Transfer): Promise<FrameResult> {
    let encode: Awaited<ReturnType<typeof copyFor>> | undefined;
    const collect = async () => {
      encode = await memory.whenRoom(() => copyFor(ELEMENTS, context.arrays.get(output), memory));
    };
    try {
      await pipelines.run(pipeline, { picture, signal, collect });
      hasWorked = true;
      return await encode!();
    } catch (error) {
      const failure = toServiceError(error);
      if (!hasWorked || signal.aborted || failure.code === "internal") throw failure;
      return failure;
    }
  }

  const take = async (frame: Picture | ServiceError, memory: Transfer) =>
    deliver(frame instanceof ServiceError ? frame : await resultOf(frame, memory));
  const trailingBytes = await receiveFrames(source, { context, budget, signal, take });
  if (trailingBytes > 0) {
    throw new ServiceError(
      "wrong_length",
      `The video ends within a frame, ${trailingBytes} bytes after the last whole one`,
    );
  }
}
