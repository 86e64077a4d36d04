/** Pictures with something to find in them. */
import { Buffer } from "node:buffer";
import sharp from "sharp";
import { type Client, GLOBAL, noise } from "../support/client.ts";
import { PHOTO } from "./support.ts";

export const SIZE = [640, 480];

/** The inner cells of some tags of the family 36h11, by id. White is 1. */
const CELLS = {
  7: "000100 000110 010100 101110 000111 010100",
  23: "100111 110010 000111 001100 001011 010111",
  142: "001100 110101 011001 111100 001111 010111",
};

/** `x` and `y` are its centre, and `side` is that of its black square. */
export interface Tag {
  id: keyof typeof CELLS;
  x: number;
  y: number;
  side: number;
  degrees?: number;
}

/** The photo with tags on it, as a JPEG. */
export async function withTags(...tags: Tag[]): Promise<Uint8Array> {
  const groups = tags.map(({ id, x, y, side, degrees = 0 }) => {
    const cells = CELLS[id].split(" ")
      .flatMap((row, y) => [...row].map((cell, x) => cell === "1" ? `M${x - 3} ${y - 3}h1v1h-1z` : ""));
    return `<g transform="translate(${x} ${y}) rotate(${degrees}) scale(${side / 8})">
      <path d="M-5-5h10v10h-10z" fill="#fff"/><path d="M-4-4h8v8h-8z"/><path d="${cells.join("")}" fill="#fff"/></g>`;
  });
  const input = Buffer.from(`<svg width="${SIZE[0]}" height="${SIZE[1]}">${groups.join("")}</svg>`);
  return await sharp(PHOTO).composite([{ input }]).jpeg({ quality: 92 }).toBuffer();
}

/** Uploads speckles as `left` and `right`. `disparity` is that of a pixel of the right one. */
export async function putPair(api: Client, disparity: (x: number, y: number) => number, context = GLOBAL) {
  const [width, height] = [320, 240], left = noise(width * height);
  const right = left.map((_, at) => left[at + disparity(at % width, Math.floor(at / width))] ?? 0);
  for (const [id, pixels] of Object.entries({ left, right })) {
    await api.ok("PUT", `${context}/images/${id}?width=${width}&height=${height}&format=U8`, pixels);
  }
}
