/// <reference lib="dom" />
/** Reads what the console has drawn. `size` is the open image's width and height. */
import type { Page } from "playwright-core";

/** Where the centre of a pixel lies on the canvas, while the image is fitted. */
export async function placeOf(page: Page, [width, height]: number[], x: number, y: number) {
  await page.locator("#picture").waitFor();
  const box = (await page.locator("#picture").boundingBox())!;
  const scale = Math.min(box.width / width!, box.height / height!, 128);
  return { x: box.width / 2 + (x + 0.5 - width! / 2) * scale, y: box.height / 2 + (y + 0.5 - height! / 2) * scale };
}

/** Red, green, blue and alpha at a point of a canvas. */
export function colourAt(page: Page, selector: string, point: { x: number; y: number }): Promise<number[]> {
  return page.locator(selector).evaluate(
    (canvas: HTMLCanvasElement, { x, y }) => [...canvas.getContext("2d")!.getImageData(x, y, 1, 1).data],
    point,
  );
}

/** It looks near the pixel's corner, as its values may be written in the middle. */
export async function colourOf(page: Page, size: number[], x: number, y: number): Promise<number[]> {
  return await colourAt(page, "#picture", await placeOf(page, size, x - 0.4, y - 0.4));
}

/** The colour of what is drawn over the image at this place, which is transparent if there is nothing. */
export async function markAt(page: Page, size: number[], x: number, y: number): Promise<number[]> {
  return await colourAt(page, "#shapes", await placeOf(page, size, x, y));
}

/** Points at a pixel, and gives the line that the console shows for it. */
export async function readPixel(page: Page, size: number[], x: number, y: number): Promise<string | null> {
  const place = await placeOf(page, size, x, y);
  const box = (await page.locator("#picture").boundingBox())!;
  await page.mouse.move(box.x + place.x, box.y + place.y);
  return await page.locator("#pixel").textContent();
}

export function frameIsShown(page: Page): Promise<void> {
  return page.locator("#zoom", { hasText: "%" }).waitFor();
}
