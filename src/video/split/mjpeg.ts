/** Motion JPEG: pictures back to back, or as the parts of a multipart body with any boundary. */
import { ascii, type Input } from "./input.ts";
import { find, JPEG_SIGNATURE, measureJpeg } from "./jpeg.ts";
import type { Mark } from "./mark.ts";

const DASHES = ascii("--");
const NEXT_PART = ascii("\n--");
const LONGEST_BOUNDARY = 80;
const LONGEST_HEADER = 1024;
const HEADER = /^[\w-]+:/;
/** Cameras fill their buffers up with these, and multipart puts a line break after each picture. */
const PADDING = [0x00, 0xff, 0x0d, 0x0a, 0x20];

/** Whether a boundary and a header lie ahead. */
export async function startsMultipart(input: Input): Promise<boolean> {
  const from = await input.startsWith(ascii("\r\n--")) ? 2 : await input.startsWith(DASHES) ? 0 : undefined;
  const boundary = from === undefined ? undefined : await input.line(LONGEST_BOUNDARY, from);
  return boundary !== undefined && HEADER.test(await input.line(LONGEST_HEADER, from! + boundary.length) ?? "");
}

/** @param check Throws if a frame may not be this long. */
export async function* mjpegMarks(input: Input, check: (length: number) => void): AsyncGenerator<Mark> {
  while (await skipPadding(input)) {
    const length = await input.startsWith(DASHES) ? await readHead(input) : "no head";
    if (length === "no length") continue;
    if (typeof length === "number") {
      yield { kind: "jpeg", length };
      continue;
    }
    input.inFrame = true;
    const isJpeg = await input.startsWith(JPEG_SIGNATURE);
    const extent = isJpeg ? await measureJpeg(input, check) : { length: 1, broken: true };
    if (!extent) return;
    if (!extent.broken) {
      yield { kind: "jpeg", length: extent.length };
      continue;
    }
    const reason = `The bytes from ${input.position} on are ${isJpeg ? "a damaged" : "no"} JPEG`;
    input.skip(extent.length);
    input.inFrame = false;
    if (!await skipToNextFrame(input, check)) return;
    yield { kind: "bad", reason };
  }
  yield { kind: "end" };
}

/** False if nothing else is left. */
async function skipPadding(input: Input): Promise<boolean> {
  while (await input.has(1)) {
    const { ahead } = input;
    let at = 0;
    while (at < ahead.length && PADDING.includes(ahead[at]!)) at++;
    // The last 0xFF may begin a picture.
    const begins = ahead[at - 1] === 0xff && (at === ahead.length || ahead[at] === JPEG_SIGNATURE[1]);
    input.skip(begins ? at - 1 : at);
    if (at < ahead.length) return true;
    if (begins && !await input.has(2)) return false;
  }
  return false;
}

/** Takes a boundary and the headers after it, and gives the length that they declare. */
async function readHead(input: Input): Promise<number | "no length" | "no head"> {
  let line = await input.line(LONGEST_BOUNDARY);
  if (line === undefined) {
    if (!input.ended) return "no head";
    // The closing boundary needs no line break.
    input.skip(input.ahead.length);
    return "no length";
  }
  let length: number | undefined;
  do {
    input.skip(line.length);
    length = Number(line.match(/^content-length:\s*(\d{1,15})\s*$/i)?.[1]) || length;
    line = await input.line(LONGEST_HEADER);
  } while (line !== undefined && HEADER.test(line));
  if (line?.trim() !== "" || length === undefined) return "no length";
  input.skip(line.length);
  return length;
}

/** False if the body ends first. */
async function skipToNextFrame(input: Input, check: (length: number) => void): Promise<boolean> {
  const start = input.position;
  while (await input.has(JPEG_SIGNATURE.length)) {
    const found = [JPEG_SIGNATURE, NEXT_PART].map((it) => find(input.ahead, it)).filter((at) => at >= 0);
    input.skip(Math.min(...found, input.ahead.length - 2));
    check(input.position - start);
    if (found.length > 0) return true;
  }
  return false;
}
