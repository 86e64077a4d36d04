/** Converts between the raw form of images and arrays and the files that users have: pictures, .npy and JSON. */
export { decodeImageFile } from "./decode.ts";
export { alwaysHolds, checkEncodable, encodeImageFile } from "./encode.ts";
export { jpegTakesLent } from "./jpeg/encode.ts";
export { elementsFromJson } from "./json/elements.ts";
export { encodeArrayJson } from "./json/printer.ts";
export { HEX_64, NON_FINITE } from "./json/numbers.ts";
export { encodeImageJson, MAX_JSON_PIXELS, pixelsFromJson } from "./json/pixels.ts";
export { describeJson } from "./json/writer.ts";
export { decodeArrayNpy, encodeArrayNpy } from "./npy/array.ts";
export { isWholeNpy } from "./npy/file.ts";
export { OPTIONAL_FIELDS } from "./optional_fields.ts";
export { shrunkSize } from "./pixels/shrink.ts";
export { foreignFile, unknownFile } from "./foreign.ts";
export { sniffFileType } from "./sniff.ts";
export type * from "./types.ts";
