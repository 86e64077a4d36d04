/** YUV4MPEG2: a line that describes the frames, then each frame's planes after a line of its own. */
import { ServiceError } from "../../base/errors.ts";
import { quote } from "../../base/wording.ts";
import type { RawFrameRequest } from "../../store/images/raw_frames.ts";
import { ascii, type Input } from "./input.ts";
import type { Mark } from "./mark.ts";

export const Y4M_SIGNATURE = ascii("YUV4MPEG2 ");
const LONGEST_LINE = 1024;

/** The raw format for each `C` tag. The variants of 420 differ only in where the chroma samples sit. */
const FORMATS: readonly [tag: RegExp, limited: string, full: string][] = [
  [/^420(jpeg|mpeg2|paldv)?$/, "yuv420p", "yuvj420p"],
  [/^422$/, "yuv422p", "yuvj422p"],
  [/^444$/, "yuv444p", "yuvj444p"],
  [/^mono$/, "Y8", "U8"],
  [/^mono(9|10|12|16)$/, "U16", "U16"],
];

/** A second header, as in files that were joined, may bring another size or format. */
export async function* y4mMarks(input: Input): AsyncGenerator<Mark> {
  let layout: RawFrameRequest | undefined;
  while (await input.has(1)) {
    input.inFrame = true;
    const line = await input.line(LONGEST_LINE);
    if (line === undefined && input.ended && layout) return;
    if (line?.startsWith("YUV4MPEG2 ")) {
      layout = layoutOf(line);
      input.skip(line.length);
      input.inFrame = false;
      if (!await input.has(1)) yield { kind: "end" };
    } else if (layout && line !== undefined && /^FRAME\s/.test(line)) {
      input.skip(line.length);
      yield { kind: "raw", layout };
    } else {
      const fault = layout ? "has no FRAME line" : "has no end to its header";
      throw new ServiceError("malformed_body", `The Y4M stream ${fault} at byte ${input.position}`);
    }
  }
}

function layoutOf(header: string): RawFrameRequest {
  const tags = header.trim().split(/ +/).slice(1);
  const valueOf = (name: string) => tags.findLast((tag) => tag.startsWith(name))?.slice(name.length);
  const sizeOf = (name: string) => {
    const text = valueOf(name) ?? "";
    if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
    throw new ServiceError(
      "malformed_body",
      `The Y4M header needs a size above 0 in its ${name} tag: ${quote(header)}`,
    );
  };
  const chroma = valueOf("C") ?? "420";
  const [, limited, full] = FORMATS.find(([tag]) => tag.test(chroma)) ?? [];
  if (!limited || !full) {
    throw new ServiceError(
      "unsupported_format",
      `VPI has no format for Y4M's ${quote(`C${chroma}`)}. Send 8-bit 420, 422 or 444, or mono: ` +
        "with ffmpeg, add -pix_fmt yuv420p",
    );
  }
  const range = valueOf("XCOLORRANGE=") ?? (chroma === "mono" ? "FULL" : "LIMITED");
  return { width: sizeOf("W"), height: sizeOf("H"), format: range === "FULL" ? full : limited };
}
