/** From a video's bytes to its pictures, in order. While one is used, the next ones are received and decoded. */
import type { ImageShape } from "../../ffi/handles/image.ts";
import { type ErrorCode, ServiceError } from "../base/errors.ts";
import type { Context } from "../store/context.ts";
import type { PutOptions } from "../store/images/create.ts";
import type { RawFrameRequest } from "../store/images/raw_frames.ts";
import type { TransferBudget } from "../transfer/budget.ts";
import type { Chunks } from "../transfer/chunks.ts";
import type { Transfer } from "../transfer/transfer.ts";
import { Input, type Pieces } from "./split/input.ts";
import { type Arrival, type Cut, splitFrames } from "./split/mod.ts";
import { afterTriggers, Ending } from "./waiting.ts";

/** What `putImage` takes. */
export interface Picture {
  readonly shape: ImageShape;
  readonly chunks: Chunks;
  readonly options: PutOptions;
}

/** A request's body, and what the request says of it. */
export interface Source {
  readonly pieces: Pieces;
  readonly container: "raw" | "mjpeg" | undefined;
  readonly layout: Partial<RawFrameRequest>;
  readonly options: PutOptions;
  decode(jpeg: Uint8Array, memory: Transfer): Promise<Pick<Picture, "shape" | "chunks">>;
}

export interface Sink {
  readonly context: Context;
  readonly budget: TransferBudget;
  readonly signal: AbortSignal;
  /** Gets a picture, or what was wrong with it. To keep one beyond the call, it retains `memory`. */
  take(frame: Picture | ServiceError, memory: Transfer): void | Promise<void>;
  readonly arrival?: Arrival;
}

/** How many frames may be decoded at once, or wait for the sink. */
const DEPTH = Math.min(Math.max(navigator.hardwareConcurrency, 2), 4);
const SLICE_MILLISECONDS = 20;
/** The faults of a single JPEG. Any other would be the next one's too. */
const BAD_FRAME: readonly ErrorCode[] = ["corrupt_file", "unsupported_encoding", "too_large"];

/** Gives the number of trailing bytes. The frames before a fault in the body still reach the sink. */
export async function receiveFrames(
  source: Source,
  { context, budget, signal, take, arrival }: Sink,
): Promise<number> {
  const { library, limits, pacer } = context.platform;
  using ending = new Ending(signal);
  using input = new Input(source.pieces, budget, ending.signal);
  const cuts = splitFrames(input, { ...source, library, budget, arrival, maxFrameBytes: limits.maxBody });
  const underWay: Promise<void>[] = [];

  async function handOn(cut: Cut, previous: Promise<void> | undefined): Promise<void> {
    try {
      const frame = await pictureOf(cut, source).finally(() => previous);
      if (!ending.signal.aborted) await take(frame, cut.memory);
    } catch (error) {
      ending.abort(error);
    } finally {
      cut.memory.release();
    }
  }

  let trailingBytes: number | undefined, turnedAt = 0;
  try {
    while (trailingBytes === undefined && !ending.signal.aborted) {
      const { done, value } = await cuts.next();
      if (done) trailingBytes = value;
      else if (underWay.push(handOn(value, underWay.at(-1))) > DEPTH) await underWay.shift();
      // The reads of a quick sender resolve without the event loop turning.
      const needsTurn = performance.now() - Math.max(turnedAt, input.resumedAt) > SLICE_MILLISECONDS;
      // Either way, this frame's run starts before the next frame is asked for.
      await (needsTurn ? pacer.turn() : afterTriggers());
      if (needsTurn) turnedAt = performance.now();
    }
  } finally {
    await underWay.at(-1);
  }
  ending.signal.throwIfAborted();
  return trailingBytes!;
}

async function pictureOf(cut: Cut, { options, decode }: Source): Promise<Picture | ServiceError> {
  if (cut.kind === "bad") return new ServiceError("corrupt_file", cut.reason);
  if (cut.kind === "raw") {
    const { raw, bytes, memory } = cut;
    const chunks = await raw.arrange([bytes], await memory.buffer(raw.workBytes));
    return { shape: raw.shape, chunks, options: { ...options, pitch: raw.pitch } };
  }
  try {
    return { ...await decode(cut.bytes, cut.memory), options };
  } catch (error) {
    if (error instanceof ServiceError && BAD_FRAME.includes(error.code)) return error;
    throw error;
  }
}
