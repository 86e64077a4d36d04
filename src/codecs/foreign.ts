// deno-lint-ignore-file no-control-regex -- Signatures are bytes.
/** Names what people send in place of a picture, and says how to get one from it. */
import { ServiceError } from "../base/errors.ts";
import { sniffFileType } from "./sniff.ts";

const CONVERT = "convert it to JPEG or PNG first";
const TO_NPY = "load it, and send the array as .npy";
const VIDEO = "have ffmpeg take a frame from it, or feed it to …/frames as Y4M";
const DEVELOP = "develop it first, or send its mosaic as .npy";

/** By how they start, with one character for each byte. */
const KNOWN: readonly (readonly [RegExp, name: string, advice: string])[] = [
  [/^.{4}ftyp(avif|avis|mif1.{4,28}avif)/s, "an AVIF picture", CONVERT],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, "a HEIC picture", CONVERT],
  [/^(.{4}ftypcrx |FUJIFILMCCD-RAW|IIRO|IIRS|MMOR|IIU\0)/s, "a camera's raw file", DEVELOP],
  [/^.{4}(ftyp|moov|mdat)/s, "an MP4 or QuickTime video", VIDEO],
  [/^\x1aE\xdf\xa3/s, "a Matroska or WebM video", VIDEO],
  [/^RIFF.{4}AVI /s, "an AVI video", VIDEO],
  [/^\0{2,3}\x01[\t@FgG']/, "H.264 or H.265 video", VIDEO],
  [/^YUV4MPEG2 /, "Y4M video", "send it to …/frames"],
  [/^\s*--.{1,70}\r?\ncontent-type: *image\/jpeg/is, "an MJPEG stream", "send it to …/frames"],
  [
    /^\s*--.{1,70}\r?\ncontent-/is,
    "a multipart form",
    "send it with its Content-Type and boundary, or send the file alone",
  ],
  [/^(\xff\n|.{4}JXL \r\n)/s, "a JPEG XL picture", CONVERT],
  [/^(\xffO\xffQ|.{4}jP {2}\r\n)/s, "a JPEG 2000 picture", CONVERT],
  [/^v\/1\x01/, "an OpenEXR picture", TO_NPY],
  [/^#\?(RADIANCE|RGBE)/, "a Radiance HDR picture", TO_NPY],
  [/^.{128}DICM/s, "a DICOM file", TO_NPY],
  [/^SIMPLE {2}=/, "a FITS file", TO_NPY],
  [/^PIEH/, "a .flo file of optical flow", TO_NPY],
  [/^MATLAB \d/, "a MATLAB file", TO_NPY],
  [/^\x89HDF\r\n/, "an HDF5 file", TO_NPY],
  [/^(%YAML|<\?xml[^>]*>\s*<opencv_storage)/, "a YAML or OpenCV storage file", TO_NPY],
  [/^\x80[\x02-\x05](\x95|cnumpy)/s, "a Python pickle", TO_NPY],
  [/^P7\r?\n/, "a PAM picture", CONVERT],
  [/^qoif/, "a QOI picture", CONVERT],
  [/^8BPS/, "a Photoshop file", CONVERT],
  [/^%PDF-/, "a PDF document", CONVERT],
  [/^PK(\x03\x04|\x05\x06)/, "an .npz, PyTorch or other ZIP archive", "send one array of it as .npy, or one picture"],
  [/^.{257}ustar/s, "a tar archive", "send one file of it"],
  [/^(#ROSBAG|\x89MCAP)/, "a ROS recording", "send the data of one image message"],
  [/^\x1f\x8b\x08/, "gzip", "to have it inflated, add Content-Encoding: gzip"],
  [/^\(\xb5\/\xfd/, "zstd", "to have it inflated, add Content-Encoding: zstd"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the file itself with git lfs pull"],
  [
    /^(\xff\xfe|\xfe\xff|\xef\xbf\xbd)/,
    "UTF-16 or other text",
    "a file was read or redirected as text, which spoils it; save it again as bytes",
  ],
  [/^\s*"?data:[\w/+.-]*;base64,/, "a data URL", "decode the base64 after its comma, and send the bytes"],
  [/^\s*(<!doctype html|<html)/i, "a web page", "send the picture, not the page that shows it"],
  [/<svg/, "SVG, a drawing and not pixels", CONVERT],
  [/^(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[[\d])/, "JSON", "send the file's own bytes, or rows of pixels with as=json"],
  [/^https?:\/\/\S+\s*$/, "a URL", "fetch it, and send the picture"],
  [
    /^(@|[.~]{0,2}\/|[A-Z]:\\)?[\w ./\\-]+\.[a-z]{3,4}\s*$/i,
    "the name of a file",
    "send its content, as curl -T FILE does",
  ],
];

/** ROS puts 12 bytes before a depth map's PNG, and other senders a length or a time. */
const MAX_PREFIX = 64;

/** What the bytes are and what to do, if they are known: "base64: decode it first". */
export function foreignFile(start: Uint8Array): string | undefined {
  const text = String.fromCharCode(...start.subarray(0, 1024));
  const known = KNOWN.find(([sign]) => sign.test(text));
  return known ? `${known[1]}: ${known[2]}` : prefixedFile(start) ?? encodedFile(text);
}

function prefixedFile(start: Uint8Array): string | undefined {
  for (let skipped = 1; skipped <= MAX_PREFIX; skipped++) {
    const type = sniffFileType(start.subarray(skipped));
    const isSure = type === "png" || type === "npy" ||
      type === "jpeg" && start[skipped + 3]! >= 0xc0 && start[skipped + 3] !== 0xff;
    if (isSure) {
      const ros = skipped === 12 && type === "png" ? ", as ROS's compressedDepth has it" : "";
      return `a ${type.toUpperCase()} file after a ${skipped}-byte header${ros}: leave the header out`;
    }
  }
  return undefined;
}

function encodedFile(text: string): string | undefined {
  const encoded = /^(?:\xef\xbb\xbf)?\s*(?:b?["'])?([\w+/-]{24})[\w+/=\s"'\\-]*$/.exec(text)?.[1];
  if (!encoded) return undefined;
  if (/^[\da-f]+$/i.test(encoded)) {
    return sniffFileType(Uint8Array.fromHex(encoded)) && "a file in hex digits: decode it first";
  }
  const type = sniffFileType(Uint8Array.fromBase64(encoded.replaceAll("-", "+").replaceAll("_", "/")));
  return `${type ? `a ${type.toUpperCase()} file in base64` : "text, perhaps base64"}: decode it first`;
}

/** The refusal of a file that `sniffFileType` does not know. */
export function unknownFile(file: Uint8Array): ServiceError {
  const advice =
    "Send PNG, JPEG, TIFF, WebP, GIF, PNM, PFM, BMP or .npy, or raw pixels with their width, height and format";
  if (file.length === 0) return new ServiceError("corrupt_file", `The file is empty. ${advice}`);
  const foreign = foreignFile(file);
  const cause = foreign
    ? `The body is ${foreign}`
    : `No known file type starts with the bytes 0x${file.subarray(0, 8).toHex()}`;
  return new ServiceError("unsupported_encoding", `${cause}. ${advice}`);
}
