/** Cuts a video into its frames, for feeds and recordings alike. */
import type { Library } from "../../../ffi/handles/library.ts";
import { invalid, ServiceError, tooLarge } from "../../base/errors.ts";
import { type RawFrame, rawFrameOf, type RawFrameRequest } from "../../store/images/raw_frames.ts";
import type { TransferBudget } from "../../transfer/budget.ts";
import type { Transfer } from "../../transfer/transfer.ts";
import type { Input } from "./input.ts";
import { JPEG_SIGNATURE } from "./jpeg.ts";
import type { Mark } from "./mark.ts";
import { mjpegMarks, startsMultipart } from "./mjpeg.ts";
import { Y4M_SIGNATURE, y4mMarks } from "./y4m.ts";

/** One frame as it was sent. Whoever gets it releases its memory. */
export type Cut =
  & { readonly memory: Transfer }
  & (
    | { readonly kind: "raw"; readonly bytes: Uint8Array; readonly raw: RawFrame }
    | { readonly kind: "jpeg"; readonly bytes: Uint8Array }
    | { readonly kind: "bad"; readonly reason: string }
  );

/** Follows raw frames as they come. */
export interface Arrival {
  /** The frame's bytes stay with their sender until this resolves. */
  admit(raw: RawFrame): Promise<void>;
  /** Is shown its start as that grows, and the memory that its cut will have. */
  grew(raw: RawFrame, start: Uint8Array, memory: Transfer): void;
}

export interface SplitOptions {
  readonly library: Library;
  readonly budget: TransferBudget;
  readonly maxFrameBytes: number;
  /** What the sender has said of it. Otherwise its first bytes tell. */
  readonly container?: "raw" | "mjpeg" | undefined;
  /** Of raw frames, as far as it is known. */
  readonly layout: Partial<RawFrameRequest>;
  readonly arrival?: Arrival | undefined;
}

/** Yields each frame as soon as its last byte is there, and returns how many bytes followed the last whole one. */
export async function* splitFrames(input: Input, options: SplitOptions): AsyncGenerator<Cut, number> {
  const { library, budget, maxFrameBytes, arrival, layout: { colorSpec } } = options;
  const check = (length: number) => {
    if (length > maxFrameBytes) throw tooLarge("A frame's size in bytes", length, maxFrameBytes, "--max-body");
  };
  if (!await input.has(1)) return 0;
  let known: { layout: RawFrameRequest; raw: RawFrame } | undefined;
  let whole = 0;
  for await (const mark of await marksOf(input, options, check)) {
    if (mark.kind === "end") return 0;
    if (mark.kind === "raw" && mark.layout !== known?.layout) {
      known = { layout: mark.layout, raw: rawFrameOf(library, { ...mark.layout, colorSpec }) };
    }
    const memory = budget.open();
    using unused = new DisposableStack();
    unused.defer(() => memory.release());
    let cut: Cut;
    if (mark.kind === "bad") cut = { ...mark, memory };
    else {
      const raw = mark.kind === "raw" ? known!.raw : undefined,
        length = mark.kind === "raw" ? raw!.byteLength : mark.length;
      check(length);
      if (raw) await arrival?.admit(raw);
      input.inFrame = true;
      const bytes = await input.take(length, memory, raw && ((start) => arrival?.grew(raw, start, memory)));
      if (!bytes) break;
      cut = raw ? { kind: "raw", bytes, raw, memory } : { kind: "jpeg", bytes, memory };
    }
    input.inFrame = false;
    whole = input.position;
    unused.move();
    yield cut;
  }
  return input.position + input.ahead.length - whole;
}

async function marksOf(input: Input, { container, layout }: SplitOptions, check: (length: number) => void) {
  if (container === "raw") return rawMarks(input, layout);
  if (await input.startsWith(Y4M_SIGNATURE)) return y4mMarks(input);
  const isMjpeg = container === "mjpeg" || await input.startsWith(JPEG_SIGNATURE) || await startsMultipart(input);
  if (isMjpeg) return mjpegMarks(input, check);
  const foreign = FOREIGN.find(([start]) => start.test(String.fromCharCode(...input.ahead.subarray(0, 16))))?.[1];
  if (!foreign && layout.width) return rawMarks(input, layout);
  throw new ServiceError(
    "unsupported_encoding",
    `The body is ${foreign ?? "neither Y4M nor MJPEG"}. Pass a video through "ffmpeg -i FILE -pix_fmt yuv420p ` +
      '-f yuv4mpegpipe -", or describe raw frames with width, height and format',
  );
}

/** Files that would otherwise pass for raw frames of an existing image. */
const FOREIGN: readonly [start: RegExp, name: string][] = [
  [/^.{4}ftyp/s, "an MP4 or QuickTime file"],
  [/^.\x45\xdf\xa3/s, "a Matroska or WebM file"],
  [/^RIFF.{4}AVI /s, "an AVI file"],
  [/^\x89PNG\r\n/, "a PNG file"],
];

async function* rawMarks(input: Input, { width, height, format, pitch }: SplitOptions["layout"]): AsyncGenerator<Mark> {
  if (!width || !height || !format) {
    const missing = !width ? "width" : !height ? "height" : "format";
    throw invalid(missing, `The query lacks ${missing}: raw frames for a new image need width, height and format`);
  }
  const layout = { width, height, format, pitch };
  while (await input.has(1)) yield { kind: "raw", layout };
}
