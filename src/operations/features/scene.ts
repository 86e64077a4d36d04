/** For the doctor's checks: a picture with corners everywhere, no two of them alike. */
import type { Bench } from "../known_answer.ts";

export const SCENE = { width: 192, height: 160 };

/** Overlaid tiles of two sizes, moved right by `dx` and down by `dy`. */
export function scene(bench: Bench, dx = 0, dy = 0): string {
  const tile = (x: number, y: number, side: number) => {
    const [column, row] = [Math.floor(x / side), Math.floor(y / side)];
    return Math.abs(Math.sin(column * 12.9898 + row * 78.233) * 43_758.5453) % 1;
  };
  return bench.image(SCENE, (x, y) => Math.round(150 * tile(x - dx, y - dy, 13) + 100 * tile(x - dx, y - dy, 5)));
}
