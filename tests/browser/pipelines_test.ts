import { assert, assertEquals, assertMatch } from "@std/assert";
import { GLOBAL } from "../support/client.ts";
import { Camera } from "../support/video.ts";
import { withTags } from "./scenes.ts";
import { becomes, browserTests, button, runOperation, shows } from "./support.ts";

const test = browserTests();

const TAG = { id: 7, x: 200, y: 200, side: 96 } as const;

test("what led to the last result is saved for a camera, whose tags are then followed", async (visit) => {
  const { api, page } = visit;
  await api.ok("PUT", `${GLOBAL}/images/photo`, await withTags(api, TAG));
  await visit.open("image=photo");
  assert(await button(page, "Save last operations").isDisabled());
  await runOperation(page, "histogram");
  await runOperation(page, "rescale");
  await runOperation(page, "apriltags");
  await button(page, "Save last operations").click();
  assertEquals(await page.getByLabel("Input image").inputValue(), "photo");
  await page.getByLabel("Input image").fill("camera");
  await button(page, "Save").click();
  await shows(page, "#pipelines a", "apriltagslive, waitingcamera → rescale → apriltags0 runs · 0 skipped");
  const { steps, live } = await api.get(`${GLOBAL}/pipelines/apriltags`);
  assertEquals([live, steps], [true, [
    { op: "rescale", input: "camera", output: "rescale", width: 320, height: 240 },
    { op: "apriltags", input: "rescale", output: "apriltags" },
  ]]);

  using camera = await Camera.open(api, `${GLOBAL}/images/camera/frames`);
  const frame = await withTags(api, TAG, { ...TAG, id: 23, x: 440 });
  const whileFed = async (selector: string, text: RegExp) => {
    await becomes(async () => {
      await camera.send(frame);
      await new Promise((resolve) => setTimeout(resolve, 50));
      return await page.locator(selector, { hasText: text }).count();
    }, 1);
  };
  await whileFed("#image-facts", /2 tags$/);
  await whileFed('a[title="camera"] .badge', /^[\d.]+ fps$/);
  await whileFed("#pipelines a", /^apriltags[\d.]+ fps.*\d+ runs · \d+ skipped · [\d.]+ ms$/);
  await page.getByRole("link", { name: /camera \d+×/ }).click();
  await whileFed("#image-facts", /fed at [\d.]+ fps/);
  await camera.finish();
});

test("a pipeline shows its last error, runs on request, and is deleted", async ({ api, page, open }) => {
  await api.image("2F32", 8, 8, { id: "frame" });
  await api.ok("PUT", `${GLOBAL}/pipelines/count`, {
    steps: [{ op: "histogram", input: "frame", output: "bins", bins: 4 }],
  });
  await open();
  await button(page, "Run count").click();
  await page.locator("#pipelines", { hasText: "1 failed" }).waitFor();
  await shows(page, "#pipelines .error", `Last error: ${(await api.get(`${GLOBAL}/pipelines/count`)).lastError}`);
  await api.ok("PUT", `${GLOBAL}/images/frame?width=2&height=2&format=U8`, new Uint8Array(4));
  await button(page, "Run count").click();
  await shows(page, "#plot-high", "4");
  await button(page, "Delete count").click();
  await button(page, "Delete", "dialog").click();
  await page.locator("#pipelines-note").waitFor();
  assertEquals((await api.get(`${GLOBAL}/pipelines`)).items, []);
}, { refusals: [422] });

test("a feed's refusal is shown, as ffmpeg would hide it", async ({ api, page, open }) => {
  const path = await api.image("U8", 8, 8, { id: "camera" });
  await api.send("POST", `${path}/frames`, "YUV4MPEG2 W8 H8 Cnonsense\nFRAME\n");
  await open("image=camera");
  await shows(page, ".badge", "feed failed");
  assertMatch(await page.locator("#feed-error").innerText(), /^Its feed: .*nonsense/);
});
