import { unknownFile } from "./foreign.ts";
import { openJpeg } from "./jpeg/decode.ts";
import { decodeImageNpy } from "./npy/image.ts";
import { openBmp } from "./pictures/bmp.ts";
import { openCompressed } from "./pictures/compressed.ts";
import { openPfm } from "./pictures/pfm.ts";
import { openPnm } from "./pictures/pnm.ts";
import type { Picture } from "./pictures/picture.ts";
import { pictureToFrame } from "./pictures/to_frame.ts";
import { sniffFileType } from "./sniff.ts";
import { openTiff } from "./tiff/decode.ts";
import type { DecodeOptions, FileType, Frame } from "./types.ts";

/** Decodes a picture or a .npy file. `file` is only read, and only until this settles; the result may alias it. */
export async function decodeImageFile(file: Uint8Array, options: DecodeOptions): Promise<Frame> {
  const type = sniffFileType(file);
  if (!type) throw unknownFile(file);
  if (type === "npy") return await decodeImageNpy(file, options);
  return await pictureToFrame(await openPicture(file, type, options), options);
}

function openPicture(
  file: Uint8Array,
  type: Exclude<FileType, "npy">,
  options: DecodeOptions,
): Picture | Promise<Picture> {
  switch (type) {
    case "jpeg":
      return openJpeg(file, options);
    case "tiff":
      return openTiff(file, options);
    case "pnm":
      return openPnm(file, options);
    case "pfm":
      return openPfm(file, options);
    case "bmp":
      return openBmp(file, options);
    default:
      return openCompressed(file, type, options);
  }
}
