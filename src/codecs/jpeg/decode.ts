/** Reads JPEG with TurboJPEG, straight into the wanted format where it can. */
import { JpegError, type JpegPixels, loadTurboJpeg, type Order } from "../../../ffi/host/turbojpeg.ts";
import { layoutOf } from "../layout.ts";
import { openCompressed } from "../pictures/compressed.ts";
import type { Picture } from "../pictures/picture.ts";
import { type Band, bandsOf, onThreads } from "../pixels/bands.ts";
import { convertInto, frameFrom, newFrame } from "../pixels/convert.ts";
import { pixelsOf, upright } from "../pixels/pixels.ts";
import { checkSize, corrupt, undecodable } from "../refusals.ts";
import { SAMPLES } from "../samples.ts";
import { concatenate } from "../sweep.ts";
import type { Allowance, DecodeOptions, Frame, Shape, Size } from "../types.ts";
import { type JpegHeader, readJpegHeader, tidied } from "./header.ts";
import { asJpegPixels, type Halved, newPlanes } from "./planes.ts";

/** The warnings after which all pixels may yet be there. */
const UNTIDY = /extraneous bytes|Invalid SOS|JFIF revision|Adobe color|ICC marker|Premature end of JPEG file/;

/** So many pixels take as long to compute as a byte of codes takes to follow. */
const PIXELS_PER_BYTE = 4;

export async function openJpeg(file: Uint8Array, options: DecodeOptions): Promise<Picture> {
  const { allowance } = options;
  const header = readJpegHeader(file);
  const { orientation, sampling } = header;
  const [width, height] = orientation > 4 ? [header.height, header.width] : [header.width, header.height];
  checkSize(width, height, options);
  if (sampling.length === 4) return await openInks(file, header, options);

  const isGrey = sampling.length === 1;
  const halved = orientation === 1 ? chromaOf(header) : undefined;

  async function readInterleaved(format: Shape["format"]): Promise<Frame> {
    const stored = await newFrame({ width: header.width, height: header.height, format }, allowance);
    const order = layoutOf(format).channels as Order;
    const planes = [{ bytes: stored.data, pitch: header.width * order.length }];
    await decode(file, header, { ...stored, order, planes, subsampling: "444" }, allowance);
    if (orientation === 1) return stored;
    const frame = await frameFrom(upright(pixelsOf(stored), orientation), { width, height, format }, allowance);
    allowance.giveBack(stored.data);
    return frame;
  }

  async function readAs(shape: Shape): Promise<Frame | undefined> {
    const { model, storage } = layoutOf(shape.format);
    if (model === "rgb" && storage === "interleaved") return await readInterleaved(shape.format);
    if (model !== "ycbcr" || !halved) return undefined;
    const planes = await newPlanes(shape, halved, allowance);
    await decode(file, header, asJpegPixels(planes), allowance);
    const frame = await newFrame(shape, allowance);
    await convertInto(planes, pixelsOf(frame));
    allowance.giveBack(planes.channels[0]!.bytes);
    return frame;
  }

  const read = async () => (await readInterleaved(isGrey ? "U8" : "RGB8")).data;
  return { width, height, sample: SAMPLES.u8, channels: isGrey ? "Y" : "RGB", isGrey, halved, read, readAs };
}

/** Inks may come with a printing profile, which libvips applies. It overlooks some damage. */
async function openInks(file: Uint8Array, header: JpegHeader, options: DecodeOptions): Promise<Picture> {
  if (header.isPlain && !await (await loadTurboJpeg()).isWhole(file)) throw lostPixels();
  return openCompressed(await concatenate(tidied(file, header, true), options.allowance), "jpeg", options);
}

function lostPixels(): Error {
  return corrupt("JPEG", "part of its picture is damaged or missing");
}

/** The subsampling, if it is one that an image can have. */
function chromaOf({ isYCbCr, sampling }: JpegHeader): Halved | undefined {
  const kinds: Record<string, Halved> = { "1,1": [false, false], "2,1": [true, false], "2,2": [true, true] };
  return isYCbCr && `${sampling.slice(1)}` === "1,1,1,1" ? kinds[`${sampling[0]}`] : undefined;
}

async function decode(file: Uint8Array, header: JpegHeader, to: JpegPixels, allowance: Allowance): Promise<void> {
  const turbo = await loadTurboJpeg();
  // libjpeg then keeps a 16-bit coefficient for each sample.
  if (header.hasSeveralScans) await allowance.reserve(2 * to.width * to.height * header.sampling.length);
  async function attempt(file: Uint8Array): Promise<string | undefined> {
    const canSplit = header.isPlain && !header.hasSeveralScans && to.order !== "planes" && chromaOf(header);
    const bands = canSplit && turbo.running === 0
      ? halvesOf(to, file.length)
      : [{ index: 0, first: 0, end: to.height }];
    const warnings = await onThreads(bands, ({ first, end }) => turbo.decode(file, to, first, end)).catch((error) => {
      throw error instanceof JpegError ? explain(error.message) : error;
    });
    // Only the last band has read the whole file.
    return warnings.at(-1);
  }

  let warning = await attempt(file);
  if (warning === undefined) return;
  if (!UNTIDY.test(warning)) throw explain(warning);
  if (header.isPlain) {
    if (await turbo.isWhole(file)) return;
    throw warning.includes("Premature") ? explain(warning) : lostPixels();
  }
  // Only a file's first warning is told, so those of the header must go before the scans can be judged.
  warning = await attempt(await concatenate(tidied(file, header, false), allowance));
  if (warning !== undefined && !endsInPadding(file, warning)) throw explain(warning);
}

/**
 * Two bands that take equally long. The lower must first follow the codes of the upper, so together they cost a third
 * more than one: that is worth it only while a core is likely to be free.
 */
function halvesOf(size: Size, fileBytes: number): Band[] {
  const bands = bandsOf(size);
  if (bands.length === 1 || size.height < 64) return [{ index: 0, first: 0, end: size.height }];
  const codeShare = 1 / (1 + size.width * size.height / (PIXELS_PER_BYTE * fileBytes));
  const middle = Math.floor(size.height / (2 - codeShare) / 16) * 16;
  return [{ index: 0, first: 0, end: middle }, { index: 1, first: middle, end: size.height }];
}

/** Whether the warning is of a few bytes before the end marker, or of zeros of which none were taken for the picture. */
function endsInPadding(file: Uint8Array, warning: string): boolean {
  const count = Number(/(\d+) extraneous bytes before marker 0xd9/.exec(warning)?.[1]);
  if (count < 8) return true;
  const end = file.lastIndexOf(0xd9) - 1;
  // libjpeg does not count the bytes that it had read ahead.
  const [padding, before] = [file.subarray(end - count, end), file.subarray(end - count - 10, end - count)];
  return count <= 2 ** 20 && file[end] === 0xff && !padding.some(Boolean) && before.some(Boolean);
}

function explain(message: string): Error {
  const cause = message.replace(/^(Corrupt JPEG data|tj3\w+\(\)): /, "").replace(
    /^[A-Z](?=[a-z])/,
    (it) => it.toLowerCase(),
  );
  return /not implemented|not supported|omitted at compile time|Maximum supported|more than \d+ scans/.test(message)
    ? undecodable("JPEG", `has a rare form (${cause})`, "Save it again, or as PNG")
    : corrupt("JPEG", cause);
}
