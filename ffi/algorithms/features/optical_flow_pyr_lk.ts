import { Buffer } from "node:buffer";
import { BACKENDS } from "../../abi/enums.ts";
import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import type { ArrayHandle } from "../../handles/array.ts";
import type { ImageHandle } from "../../handles/image.ts";
import { algorithm, oneOf } from "../algorithm.ts";
import { type ImageToArray, submits } from "../common.ts";
import type { Job } from "../job.ts";
import { MOST_POINTS, readElements, writeElements } from "./elements.ts";
import { fillPyramid, keptPyramid, PYRAMID_SCALE, PYRAMID_SYMBOLS } from "./pyramid.ts";

export interface FlowParams {
  readonly levels: number;
  readonly windowSize: number;
  readonly iterations: number;
  readonly epsilon: number;
  /** The most points that there can be. */
  readonly capacity: number;
}

interface Handles extends ImageToArray {
  readonly points: ArrayHandle;
  readonly previous: ImageHandle | undefined;
  readonly guesses: ArrayHandle | undefined;
  readonly status: ArrayHandle | undefined;
}

/** Packed elements. */
interface Tracks {
  readonly positions: ArrayBuffer;
  readonly statuses: ArrayBuffer;
}

/** What the last run left. */
interface Memory {
  runs: number;
  last?: Tracks & { readonly points: ArrayHandle; readonly version: unknown };
}

const PARAMS = { useInitialFlow: 0, termination: 4, epsilon: 12, numIterations: 16, windowDimension: 20 };
const CRITERIA = { ITERATIONS: 1, EPSILON: 2 };

// deno-fmt-ignore
const symbols = {
  ...PYRAMID_SYMBOLS,
  vpiCreateOpticalFlowPyrLK: status(
    /* uint64_t backends */ "u64", /* int32_t width */ "i32", /* int32_t height */ "i32", /* VPIImageFormat fmt */ "u64",
    /* int32_t levels */ "i32", /* float scale */ "f32", /* VPIPayload *payload */ "buffer",
  ),
  vpiSubmitOpticalFlowPyrLK: submits(
    /* VPIPayload */ "pointer", /* VPIPyramid prevPyr */ "pointer", /* VPIPyramid curPyr */ "pointer",
    /* VPIArray prevPts */ "pointer", /* VPIArray curPts */ "pointer", /* VPIArray trackingStatus */ "pointer",
    /* const VPIOpticalFlowPyrLKParams * */ "buffer",
  ),
};

type FlowJob = Job<Deno.DynamicLibrary<typeof symbols>["symbols"]>;

/** Where the points are in the earlier frame: where the last run left them, unless they have been given anew. */
function startOf(job: FlowJob, { points, previous, output }: Handles, { last }: Memory): Tracks {
  if (points.size > MOST_POINTS) throw job.refusal(`At most ${MOST_POINTS} points are followed, not ${points.size}`);
  const follows = !previous && last?.points === points;
  if (follows && last.version === job.site.versionOf("points")) return last;
  const positions = readElements(points);
  // Points that are their own output get a new version with every run.
  if (follows && points === output && Buffer.from(positions).equals(Buffer.from(last.positions))) return last;
  return { positions, statuses: new ArrayBuffer(points.size) };
}

async function call(job: FlowJob, handles: Handles, params: FlowParams): Promise<void> {
  const { input, previous, points, guesses } = handles;
  const { levels, capacity } = params;
  const memory = job.keep("memory", (): Memory => ({ runs: 0 }));
  await job.sync();
  let tracks = startOf(job, handles, memory);
  const count = tracks.statuses.byteLength;
  if (guesses && guesses.size !== count) throw job.refusal(`There are ${count} points, but ${guesses.size} guesses`);

  // The two pyramids take turns.
  const pyramid = (run: number) => keptPyramid(job, `pyramid ${run % 2}`, input, levels);
  const [current, earlier] = [pyramid(memory.runs), pyramid(memory.runs + 1)];
  fillPyramid(job, current, input);
  if (count > 0 && (previous || memory.last)) {
    if (previous) fillPyramid(job, earlier, previous);
    const from = job.array("from", { type: "KEYPOINT_F32", capacity });
    const to = job.array("to", { type: "KEYPOINT_F32", capacity });
    const statuses = job.array("statuses", { type: "U8", capacity });
    writeElements(from, tracks.positions);
    writeElements(to, guesses ? readElements(guesses) : tracks.positions);
    // VPI reads the statuses too.
    writeElements(statuses, tracks.statuses);
    const { width, height, format } = input.describe();
    const payload = job.payload((out) =>
      job.vpi.vpiCreateOpticalFlowPyrLK(job.backend, width, height, format, levels, PYRAMID_SCALE, out)
    );
    const arrays = [from.pointer, to.pointer, statuses.pointer] as const;
    job.submit(job.vpi.vpiSubmitOpticalFlowPyrLK, payload, earlier, current, ...arrays, structOf(params, !!guesses));
    await job.sync();
    tracks = { positions: readElements(to), statuses: readElements(statuses) };
  }
  writeElements(handles.output, tracks.positions);
  if (handles.status) writeElements(handles.status, tracks.statuses);
  memory.runs++;
  memory.last = { ...tracks, points, version: job.site.versionOf("points") };
}

/** `vpiInitOpticalFlowPyrLKParams` takes one argument up to 3.1 and two from 3.2, so no field is left to it. */
function structOf({ windowSize, iterations, epsilon }: FlowParams, hasGuesses: boolean) {
  const struct = newStruct();
  struct.setUint32(PARAMS.useInitialFlow, Number(hasGuesses), true);
  struct.setUint32(PARAMS.termination, CRITERIA.ITERATIONS | CRITERIA.EPSILON, true);
  struct.setFloat32(PARAMS.epsilon, epsilon, true);
  struct.setInt32(PARAMS.numIterations, iterations, true);
  struct.setInt32(PARAMS.windowDimension, windowSize, true);
  return struct;
}

const numbers = { structs: { VPIOpticalFlowPyrLKParams: PARAMS }, enums: { "TERMINATION_CRITERIA_*": CRITERIA } };

export const opticalFlowPyrLK = oneOf(
  algorithm({ symbols, ...numbers, versions: ["3.0-3.2"], call }),
  algorithm({
    symbols: {
      ...symbols,
      vpiInitOpticalFlowPyrLKParams: status(/* uint64_t backends */ "u64", /* params */ "buffer"),
    },
    ...numbers,
    versions: ["4.0+"],
    confirm(vpi) {
      const params = newStruct();
      return vpi.vpiInitOpticalFlowPyrLKParams(BigInt(BACKENDS.CPU), params) === 0 &&
        params.getUint32(PARAMS.termination, true) === (CRITERIA.ITERATIONS | CRITERIA.EPSILON) &&
        params.getInt32(PARAMS.numIterations, true) === 6 && params.getInt32(PARAMS.windowDimension, true) === 15;
    },
    call: (job, handles: Handles, params: FlowParams) => call(job, handles, params),
  }),
);
