import type { FileType } from "./types.ts";

/** How each type starts, in hex: many of the bytes are not printable. */
const SIGNATURES: readonly (readonly [FileType, RegExp])[] = [
  ["png", /^89504e470d0a1a0a/],
  ["jpeg", /^ffd8ff/],
  ["tiff", /^(49492[ab]00|4d4d002[ab])/], // Either byte order, classic or BigTIFF
  ["webp", /^52494646.{8}57454250/], // "RIFF", a length, "WEBP"
  ["gif", /^474946383[79]61/],
  ["pnm", /^(503[1-6]|efbbbf503[1-3])(09|0a|0d|20|23)/], // "P1" to "P6", then white space or a comment
  ["pfm", /^50[46]6(0a|0d|20)(0a)?3[0-9]/], // "Pf" or "PF", white space, a digit
  ["bmp", /^424d.{24}(0c|28|34|38|6c|7c)000000/], // "BM", and the length of a known header
  ["npy", /^934e554d5059/],
];

export function sniffFileType(bytes: Uint8Array): FileType | undefined {
  const start = bytes.subarray(0, 18).toHex();
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}
