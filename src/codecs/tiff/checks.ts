/** Finds a TIFF file's picture, and refuses by name what libvips would misread or call damaged. */
import { checkLength, corrupt, undecodable } from "../refusals.ts";
import { Directory } from "./directory.ts";

export const [WHITE_IS_ZERO, GREY, RGB, PALETTE, INKS, YCBCR] = [0, 1, 2, 3, 5, 6];
export const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];
export const [UNCOMPRESSED, JPEG] = [1, 7];
const RAW_PHOTOMETRICS = [32803, 34892];
const READ_COMPRESSIONS = [UNCOMPRESSED, 2, 3, 4, 5, JPEG, 8, 32773, 32946, 50001];
const OTHER_COMPRESSIONS: Record<number, string> = {
  6: "old-style JPEG",
  32909: "PixarLog",
  33003: "JPEG 2000",
  33005: "JPEG 2000",
  34661: "JBIG",
  34676: "SGILog",
  34712: "JPEG 2000",
  34887: "LERC",
  34925: "LZMA",
  34933: "PNG",
  50000: "ZSTD",
  50002: "JPEG XL",
  52546: "JPEG XL",
};
const MAX_PREVIEWS = 16;
const MAX_PIECES = 2 ** 18;

export function refuse(cause: string): Error {
  return undecodable("TIFF", cause, "Save it as a plain TIFF with LZW or Deflate, as PNG or as .npy");
}

/** The first directory that is not a preview. */
export function mainDirectory(file: Uint8Array): Directory {
  const first = new Directory(file);
  if (!first.isWhole) throw corrupt("TIFF", "it is damaged or truncated, and lacks its directory");
  const isPreview = (it: Directory) => (it.value("subfileType", 0) & 1) === 1;
  const isRaw = RAW_PHOTOMETRICS.includes(first.value("photometric", 0)) ||
    file.subarray(8, 11).toHex() === "435202" || // CR2
    isPreview(first) && first.entry("subdirectories");
  if (first.entry("dngVersion") || isRaw) {
    const cause = first.entry("dngVersion")
      ? "is a camera's raw file (DNG)"
      : "is a camera's raw file (CR2, NEF, ARW or the like)";
    throw undecodable("TIFF", cause, "Develop it first, or send its mosaic as .npy");
  }
  let directory = first;
  for (let seen = 0; isPreview(directory) && directory.next && seen < MAX_PREVIEWS; seen++) {
    directory = new Directory(file, directory.next);
    if (!directory.isWhole) throw corrupt("TIFF", "it is truncated after its preview");
  }
  return isPreview(directory) ? first : directory;
}

/** How the pixels are stored. */
export function formOf(directory: Directory) {
  const [width, height] = [directory.value("width", 0), directory.value("height", 0)];
  if (!(width >= 1 && height >= 1)) throw corrupt("TIFF", `its size is ${width}x${height}`);
  if ([...directory.values("bits"), ...directory.values("sampleFormat")].some(Number.isNaN)) {
    throw corrupt("TIFF", "it is truncated within its tags");
  }
  const samples = directory.value("samples", 1);
  return {
    width,
    height,
    samples,
    bits: directory.value("bits", 1),
    // 4 is "undefined", which every reader takes for unsigned.
    kind: directory.value("sampleFormat", UNSIGNED) % 4 === 0 ? UNSIGNED : directory.value("sampleFormat", UNSIGNED),
    photometric: directory.value("photometric", samples >= 3 ? RGB : GREY),
    compression: directory.value("compression", UNCOMPRESSED),
    predictor: directory.value("predictor", 1),
    isPlanar: samples > 1 && directory.value("planar", 1) === 2,
    isTiled: directory.entry("tileWidth") !== undefined,
    isSubsampled: directory.value("photometric", 0) === YCBCR && directory.values("subsampling").join() !== "1,1",
  };
}

export type Form = ReturnType<typeof formOf>;

export function checkForm(
  directory: Directory,
  { compression, kind, bits, isPlanar, isTiled, samples, photometric }: Form,
): void {
  if (!READ_COMPRESSIONS.includes(compression)) {
    throw refuse(`is compressed with ${OTHER_COMPRESSIONS[compression] ?? `method ${compression}`}`);
  }
  if (kind > FLOAT) throw refuse("has complex samples");
  if (new Set(directory.values("bits")).size > 1) {
    throw refuse(`has channels of ${directory.values("bits").join(", ")} bits`);
  }
  if (bits > 32) throw refuse(`has ${bits}-bit samples, over 32 bits`);
  if (photometric === YCBCR && (bits !== 8 || samples !== 3)) {
    throw refuse(`is YCbCr with ${samples} samples of ${bits} bits`);
  }
  if (isPlanar && samples === 2) throw refuse("has grey and alpha in separate planes");
  if (isPlanar && isTiled) throw refuse("has tiles in separate planes");
}

export function rowBytesOf({ width, bits, samples, isPlanar }: Form): number {
  return Math.ceil(width * bits * (isPlanar ? 1 : samples) / 8);
}

/** Refuses a file that ends before one of its strips or tiles does. */
export function checkComplete(directory: Directory, form: Form): void {
  const [offsets, lengths] = directory.entry("tileOffsets")
    ? ["tileOffsets", "tileBytes"] as const
    : ["stripOffsets", "stripBytes"] as const;
  const { count } = directory.place(offsets);
  if (count > MAX_PIECES) throw refuse(`has over ${MAX_PIECES} strips or tiles`);
  const claimed = directory.values(lengths, count);
  const rows = Math.min(directory.value("rowsPerStrip", 0) || Infinity, form.height);
  const isCounted = form.compression === UNCOMPRESSED && !form.isTiled && !form.isSubsampled;
  const end = directory.values(offsets, count).reduce((end, offset, index) => {
    const first = index % Math.ceil(form.height / rows) * rows;
    // Writers get the length of plain strips wrong, and libtiff then works it out too.
    return Math.max(
      end,
      offset + (isCounted ? Math.min(rows, form.height - first) * rowBytesOf(form) : claimed[index] ?? 0),
    );
  }, 0);
  if (Number.isNaN(end)) throw corrupt("TIFF", "it is truncated within its list of strips");
  checkLength("TIFF", directory.file, end);
}
