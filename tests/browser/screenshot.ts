/** Makes the manual's picture of the console: `deno task screenshot`. */
import sharp from "sharp";
import { ROOT } from "../support/process.ts";
import { Camera } from "../support/video.ts";
import { placeOf } from "./canvas.ts";
import { putPair, SIZE, withTags } from "./scenes.ts";
import { becomes, launch, runOperation, THUMBNAILS, visit } from "./support.ts";

const ROBOT = "/v1/contexts/robot";
const FRAME_MS = 1000 / 30;

await using browser = await launch();
await using opened = await visit(browser, {
  service: { limits: { maxMemory: 64 * 2 ** 20 } },
  browser: { colorScheme: "dark" },
});
const { api, page } = opened;

await api.context({ id: "robot", ttlSeconds: 600 });
const frame = await withTags(api, { id: 7, x: 110, y: 130, side: 64, degrees: -14 }, {
  id: 23,
  x: 330,
  y: 270,
  side: 88,
  degrees: 9,
}, { id: 142, x: 566, y: 408, side: 56, degrees: 32 });
await api.ok("PUT", `${ROBOT}/images/camera`, frame);
const pipelines = {
  tags: [{ op: "apriltags", input: "camera", output: "tags" }],
  edges: [
    { op: "rescale", input: "camera", output: "small", width: 320, height: 240 },
    { op: "canny", input: "small", output: "edges", weak: 50, strong: 150 },
  ],
};
for (const [id, steps] of Object.entries(pipelines)) {
  await api.ok("PUT", `${ROBOT}/pipelines/${id}`, { live: true, steps });
}

// A ball above a floor.
await putPair(api, (x, y) => {
  const bulge = 70 ** 2 - (x - 150) ** 2 - (y - 110) ** 2;
  return Math.round(bulge > 0 ? 24 + Math.sqrt(bulge) / 7 : 2 + y / 12);
}, ROBOT);
await api.post(`${ROBOT}/operations/stereo`, { input: "left", right: "right", output: "disparity", maxDisparity: 36 });

using camera = await Camera.open(api, `${ROBOT}/images/camera/frames`);
const feeding = setInterval(() => camera.send(frame), FRAME_MS);

await opened.open("context=robot&image=camera&points=tags");
await page.locator("#image-facts", { hasText: "3 tags" }).waitFor();
await runOperation(page, "tag-poses", { output: "poses" });
await becomes(() => page.locator(THUMBNAILS).count(), 6);
await page.locator("#picture").hover({ position: await placeOf(page, SIZE, 540, 84) });
await opened.refreshes(4);

const picture = await page.screenshot();
clearInterval(feeding);
await camera.finish();
await sharp(picture).png({ palette: true, effort: 10 }).toFile(`${ROOT}/docs/console.png`);
