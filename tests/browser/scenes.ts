/** Pictures with something to find in them. */
import { type Client, GLOBAL, noise } from "../support/client.ts";
import { PHOTO } from "./support.ts";

export const SIZE: [number, number] = [640, 480];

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

/** 0 or 255 at a point of the picture, and nothing beyond the tag's white margin. */
function shadeOf({ id, x, y, side, degrees = 0 }: Tag, px: number, py: number): number | undefined {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  const [u, v] = [((px - x) * cos + (py - y) * sin) * 8 / side, ((py - y) * cos - (px - x) * sin) * 8 / side];
  const reach = Math.max(Math.abs(u), Math.abs(v));
  if (reach >= 5) return undefined;
  return reach >= 4 || (reach < 3 && CELLS[id][7 * Math.floor(v + 3) + Math.floor(u + 3)] === "1") ? 255 : 0;
}

/** The photo with tags on it, as a JPEG. The service is its codec. */
export async function withTags(api: Client, ...tags: Tag[]): Promise<Uint8Array> {
  const context = await api.context(), path = `${context}/images/scene`;
  await api.ok("PUT", path, await Deno.readFile(PHOTO));
  const pixels = await api.read(`${path}/data`), [width, height] = SIZE;
  for (const tag of tags) {
    for (let y = Math.max(tag.y - tag.side, 0); y < Math.min(tag.y + tag.side, height); y++) {
      for (let x = Math.max(tag.x - tag.side, 0); x < Math.min(tag.x + tag.side, width); x++) {
        const shades = [0.25, 0.75].flatMap((dy) => [0.25, 0.75].map((dx) => shadeOf(tag, x + dx, y + dy)));
        const pixel = pixels.subarray(3 * (y * width + x), 3 * (y * width + x + 1));
        pixel.set(pixel.map((old) => shades.reduce((sum: number, shade) => sum + (shade ?? old), 0) / 4));
      }
    }
  }
  await api.ok("PUT", `${path}/data?as=raw`, pixels);
  const jpeg = await api.read(`${path}/data?as=jpeg`);
  await api.ok("DELETE", context);
  return jpeg;
}

/** Uploads speckles as `left` and `right`. `disparity` is that of a pixel of the right one. */
export async function putPair(api: Client, disparity: (x: number, y: number) => number, context = GLOBAL) {
  const [width, height] = [320, 240], left = noise(width * height);
  const right = left.map((_, at) => left[at + disparity(at % width, Math.floor(at / width))] ?? 0);
  for (const [id, pixels] of Object.entries({ left, right })) {
    await api.ok("PUT", `${context}/images/${id}?width=${width}&height=${height}&format=U8`, pixels);
  }
}
