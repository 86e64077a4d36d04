/// <reference lib="dom" />
import { assertEquals } from "@std/assert";
import type { Page } from "playwright-core";
import { type Client, GLOBAL } from "../support/client.ts";
import { markAt } from "./canvas.ts";
import { SIZE, withTags } from "./scenes.ts";
import { becomes, browserTests, runOperation, shows } from "./support.ts";

const test = browserTests();

const SMALL = [20, 20];

async function putArray(api: Client, id: string, type: string, elements: object[]) {
  await api.ok("PUT", `${await api.array(type, elements.length, { id })}/data?as=json`, elements);
}

/** Whether anything is drawn in row 5 of a small image, at each of these columns. */
function marks(page: Page, ...columns: number[]) {
  return Promise.all(columns.map(async (x) => (await markAt(page, SMALL, x, 5))[3]! > 100));
}

test("each kind of keypoint is drawn where it lies", async ({ api, page, open }) => {
  await api.image("U8", 20, 20, { id: "frame" });
  const kinds = [
    ["KEYPOINT_F32", 1, 3, {}],
    ["KEYPOINT_U32", 1, 7, {}],
    ["KEYPOINT_UQ1616", 65_536, 11, {}],
    ["PYRAMIDAL_KEYPOINT_F32", 1 / 4, 15, { octave: 2, layer: 0 }],
  ] as const;
  for (const [type, unit, x, more] of kinds) await putArray(api, type, type, [{ x: x * unit, y: 5 * unit, ...more }]);
  await open("image=frame");
  for (const [type, , x] of kinds) {
    await page.getByLabel("Overlay").selectOption(type);
    await becomes(() => marks(page, ...kinds.map((kind) => kind[2] + 0.45)), kinds.map((kind) => kind[2] === x));
  }
});

test("a tag is outlined, with its id in its middle", async ({ api, page, open }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      this.canvas.dataset[`text${text}`] = "";
      fillText.call(this, text, ...place);
    };
  });
  const picture = await withTags(api, { id: 23, x: 200, y: 200, side: 96 }, { id: 142, x: 450, y: 300, side: 64 });
  await api.ok("PUT", `${GLOBAL}/images/photo`, picture);
  await open("image=photo");
  await runOperation(page, "apriltags");
  await shows(page, "#image-facts", "640×480 · RGB8 · 900 KiB · 2 tags");
  await page.locator("#shapes[data-text23][data-text142]").waitFor();
  const colour = async (x: number, y: number) => {
    const [red = 0, green = 0, , alpha] = await markAt(page, SIZE, x, y);
    return !alpha ? "none" : red > green ? "red" : "green";
  };
  assertEquals(
    [await colour(200, 151.5), await colour(200, 247.5), await colour(200, 175), await colour(200, 194)],
    ["green", "red", "none", "green"],
  );
});

test("arrows lead from one array's points to another's, or from where the same points were", async (visit) => {
  const { api, page } = visit;
  await api.image("U8", 20, 20, { id: "frame" });
  await putArray(api, "before", "KEYPOINT_F32", [{ x: 2, y: 5 }]);
  await putArray(api, "after", "KEYPOINT_F32", [{ x: 8, y: 5 }]);
  await visit.open("image=frame&points=after");
  await page.getByLabel("Arrows from").selectOption("before");
  await becomes(() => marks(page, 1, 5, 11), [false, true, false]);
  await page.getByLabel("Arrows from").selectOption("after");
  await page.getByLabel("Live").check();
  await becomes(() => visit.requests.some((request) => /arrays\/after\/data.*after=/.test(request)), true);
  await api.ok("PUT", `${GLOBAL}/arrays/after/data?as=json`, [{ x: 14, y: 5 }]);
  await becomes(() => marks(page, 1, 5, 11), [false, false, true]);
});

test("flow opens as arrows from the corners that it was given, without those that were lost", async (visit) => {
  const { api, page } = visit;
  await api.ok("PUT", `${GLOBAL}/images/first`, await withTags(api, { id: 7, x: 200, y: 200, side: 96 }));
  await api.ok("PUT", `${GLOBAL}/images/second`, await withTags(api, { id: 7, x: 208, y: 200, side: 96 }));
  await putArray(api, "corners", "KEYPOINT_F32", [{ x: 152, y: 152 }, { x: -50, y: -50 }]);
  await visit.open("image=second");
  await runOperation(page, "optical-flow", { previous: "first" });
  await shows(page, "#image-facts", "640×480 · RGB8 · 900 KiB · 1 of 2 keypoints");
  assertEquals(await page.getByLabel("Arrows from").inputValue(), "corners");
  await becomes(async () => (await markAt(page, SIZE, 154, 152))[3]! > 100, true);
});
