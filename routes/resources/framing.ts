/** What stands between the items of a stream. */
import { ServiceError } from "../../src/base/errors.ts";
import type { StoredArray } from "../../src/store/arrays/stored_array.ts";
import type { StoredImage } from "../../src/store/images/stored_image.ts";
import { type Chunks, concat } from "../../src/transfer/chunks.ts";
import type { FrameResult } from "../../src/video/pipelines/recording.ts";
import type { Shots } from "../../src/video/readers/audience.ts";
import type { Shot } from "../../src/video/readers/channel.ts";
import { MJPEG_TYPE } from "../schemas/video.ts";

export const MJPEG_HEADER = `${MJPEG_TYPE}; boundary=frame`;
const PART = "--frame\r\nContent-Type: image/jpeg\r\n";

const encoder = new TextEncoder();

/** Each chunk is a write of its own, which costs more than copying so many bytes. */
const WORTH_JOINING = 32 * 1024;

function between(head: string, bytes: Uint8Array, tail: string): Chunks {
  const parts = [encoder.encode(head), bytes, encoder.encode(tail)];
  return bytes.length <= WORTH_JOINING ? [concat(parts)] : parts;
}

/**
 * Firefox and video players show a picture once they have its `Content-Length`. Chromium shows it only once the next
 * part's headers are complete, so it gets those early, and they cannot have a length.
 *
 * @param options.repeats The last picture is sent again in a lull, to keep the connection.
 */
export async function* mjpegOf(shots: Shots<StoredImage>, options: { userAgent?: string; repeats: boolean }) {
  const early = options.userAgent?.includes("AppleWebKit") ?? false;
  let last: Shot | undefined;
  for await (const item of shots) {
    const shot = item !== "lull" ? item : options.repeats ? last : undefined;
    if (!shot) continue;
    const { bytes, revision } = shot;
    const parts = early
      ? between(last ? "" : `${PART}\r\n`, bytes, `\r\n${PART}\r\n`)
      : between(`${PART}Content-Length: ${bytes.length}\r\nVPI-Revision: ${revision}\r\n\r\n`, bytes, "\r\n");
    last = shot;
    yield parts;
  }
  yield early && last ? between("", last.bytes, "\r\n--frame--\r\n") : "--frame--\r\n";
}

export async function* eventsOf(shots: Shots<StoredArray>) {
  try {
    for await (const shot of shots) {
      if (shot === "lull") yield ":\n\n";
      else {
        const { revision, time, bytes } = shot;
        const head = `id: ${revision}\ndata: {"revision":${revision},"time":"${time.toISOString()}","data":`;
        yield between(head, bytes, "}\n\n");
      }
    }
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    yield `event: problem\ndata: ${JSON.stringify(briefOf(error))}\n\n`;
  }
}

export function lineOf(frame: number, result: FrameResult): Chunks {
  if (result instanceof Uint8Array) return between(`{"frame":${frame},"data":`, result, "}\n");
  return [encoder.encode(`${JSON.stringify({ frame, error: briefOf(result) })}\n`)];
}

function briefOf({ code, message }: ServiceError) {
  return { code, detail: message };
}
