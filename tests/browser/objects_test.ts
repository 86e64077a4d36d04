/// <reference lib="dom" />
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import type { Page } from "playwright-core";
import { GLOBAL } from "../support/client.ts";
import { colourAt } from "./canvas.ts";
import { becomes, browserTests, button, PHOTO, shows, THUMBNAILS } from "./support.ts";

const test = browserTests();

async function drop(page: Page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(({ name, bytes }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, { name, bytes: [...bytes] });
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await page.getByText("Drop to upload to global").dispatchEvent("drop", { dataTransfer });
}

test("the bar shows the library, the backends and the memory in use", async ({ api, page, open }) => {
  await open();
  await shows(page, "#library", `Embedded, VPI ${(await api.get("/v1/system")).library.version}`);
  await shows(page, "#backends", "CPU");
  await shows(page, "#memory", "0 B of 8 MiB");
  await api.array("U8", 2 * 2 ** 20);
  await shows(page, "#memory", "2 MiB of 8 MiB");
}, { service: { limits: { maxMemory: 8 * 2 ** 20 } } });

test("a dropped file becomes an image, and replaces none", async ({ api, page, open }) => {
  await open();
  await shows(page, "#images-note", "No images yet.");
  for (const id of ["Cafe-by-the-quay", "Cafe-by-the-quay-2"]) {
    await drop(page, "Café by the quay.jpg", await Deno.readFile(PHOTO));
    await shows(page, "#image-title", id);
    assertEquals((await api.get(`${GLOBAL}/images/${id}`)).width, 640);
  }
  await becomes(() => page.locator(THUMBNAILS).count(), 2);
  assertEquals((await api.get(GLOBAL)).usage.images, 2);
});

test("a refused file is explained, and its name stays text", async ({ api, page, open }) => {
  const name = "<img src=x><b>notes.txt";
  await open();
  await shows(page, "#images-note", "No images yet.");
  await drop(page, name, new TextEncoder().encode("No picture"));
  const { detail } = (await api.send("PUT", `${GLOBAL}/images/x`, new TextEncoder().encode("No picture"))).json;
  await shows(page, "#upload-notes", `${name}: ${detail}`);
  assertStringIncludes(await page.locator("#history").innerText(), name);
  assertEquals(await page.locator("b, img[src=x]").count(), 0);
}, { refusals: [415] });

test("an unknown context in the address is named as text, and not asked for", async ({ page, open, requests }) => {
  await open(`context=${encodeURIComponent("<b>../x")}`);
  await shows(page, "#context-note", 'There is no context "<b>../x" now.');
  assertEquals(requests.filter((request) => request.includes("/v1/contexts/")), []);
});

test("a context is created and deleted", async ({ api, page, open }) => {
  await open();
  await button(page, "New context").click();
  await page.getByLabel("Id", { exact: true }).fill("global");
  await button(page, "Create").click();
  await page.locator("#action-error", { hasText: "global" }).waitFor();
  await page.getByLabel("Id", { exact: true }).fill("camera");
  await button(page, "Create").click();
  await shows(page, '#contexts [aria-current="true"] strong', "camera");
  await button(page, "Delete context").click();
  await button(page, "Delete", "dialog").click();
  await shows(page, '#contexts [aria-current="true"] strong', "global");
  assertEquals((await api.send("GET", "/v1/contexts/camera")).status, 404);
}, { refusals: [404, 409] });

test("an image is downloaded, and deleted with its views only if asked", async ({ api, page, open }) => {
  const path = await api.image("U8", 2, 2, { id: "tiny" });
  await api.ok("PUT", `${path}/data`, Uint8Array.of(1, 2, 3, 4));
  await api.post(`${path}/views`, { x: 0, y: 0, width: 1, height: 1 });
  await open("image=tiny");
  await button(page, "Download", "#image-panel").click();
  await page.getByLabel("Encoding").selectOption("npy");
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download", "dialog").click()]);
  assertEquals(file.suggestedFilename(), "tiny.npy");
  assertEquals(await Deno.readFile(await file.path()), await api.read(`${path}/data?as=npy`));

  await button(page, "Delete", "#image-panel").click();
  await button(page, "Delete", "dialog").click();
  await page.locator("#action-error", { hasText: "view" }).waitFor();
  await page.getByLabel("Remove its locks and views too").check();
  await button(page, "Delete", "dialog").click();
  await shows(page, "#images-note", "No images yet.");
  assertEquals((await api.get(GLOBAL)).usage.images, 0);
}, { refusals: [404, 409] });

test("a 12-megapixel image has a thumbnail, which the service has shrunk", async ({ api, page, open, requests }) => {
  await api.ok("PUT", `${GLOBAL}/images/photo?width=4000&height=3000&format=RGB8`, new Uint8Array(36e6).fill(77));
  await api.image("F32", 4000, 3000, { id: "depth" });
  await open();
  await becomes(() => colourAt(page, `a[title="photo"] ${THUMBNAILS}`, { x: 255, y: 191 }), [77, 77, 77, 255]);
  await becomes(() => page.locator(THUMBNAILS).count(), 2);
  assertEquals(requests.filter((request) => request.includes("/data?") && !request.includes("&width=256")), []);
});

test("Download offers a file that opens: PNG for a photo, and .npy for floats", async ({ api, page, open }) => {
  for (const [format, name] of [["RGB8", "RGB8.png"], ["NV12", "NV12.png"], ["F32", "F32.npy"]] as const) {
    const path = await api.image(format, 4, 4, { id: format });
    await open(`image=${format}`);
    await shows(page, "#image-title", format);
    await button(page, "Download", "#image-panel").click();
    const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download", "dialog").click()]);
    assertEquals(file.suggestedFilename(), name);
    assertEquals(await Deno.readFile(await file.path()), await api.read(`${path}/data?as=${name.split(".")[1]}`));
  }
});

test("of many images, only one page is read, and once", async (visit) => {
  const { api, page, open, requests } = visit;
  for (let index = 0; index < 200; index++) await api.image("U8", 8, 8, { id: `frame-${index}` });
  await open();
  await becomes(() => page.locator(THUMBNAILS).count(), 12);
  await visit.refreshes(2);
  assertEquals(requests.filter((request) => request.includes("/data?")).length, 12);

  await button(page, "Next page", "#images-pager").click();
  await shows(page, "#images li:first-child strong", "frame-12");
  await page.getByLabel("Filter images").fill("FRAME-199");
  await becomes(() => page.locator("#images strong").allTextContents(), ["frame-199"]);
}, { browser: { viewport: { width: 1440, height: 1200 } } });

test("a context that is not open gets no request, so it can expire", async (visit) => {
  const { api, page, open, requests } = visit;
  await api.image("U8", 8, 8, { id: "frame" }, await api.context({ id: "camera", ttlSeconds: 600 }));
  await open("context=camera&image=frame");
  await page.getByLabel("Live").check();
  await page.getByRole("link", { name: /^global/ }).click();
  await visit.refreshes(1);
  assert(requests.splice(0).some((request) => request.includes("camera")));
  await visit.refreshes(2);
  assertEquals(requests.filter((request) => request.includes("camera")), []);
});

test("a hidden tab sends nothing until it is shown", async (visit) => {
  const { page, open } = visit;
  await page.clock.install();
  await open();
  await shows(page, "#images-note", "No images yet.");
  await page.evaluate(() => Object.defineProperty(document, "hidden", { value: true, configurable: true }));
  await page.clock.runFor(60_000);
  await visit.api.image("U8", 8, 8);
  await page.clock.runFor(60_000);
  await shows(page, "#images-note", "No images yet.");
  await page.evaluate(() => {
    Reflect.deleteProperty(document, "hidden");
    document.dispatchEvent(new Event("visibilitychange"));
  });
  await shows(page, "#images-count", "1");
});

test("the page says when the service is away, and carries on when it is back", async ({ page, open }) => {
  await open();
  await page.route("**/v1/system", (route) => route.fulfill({ status: 502, body: "<h1>Bad gateway</h1>" }));
  await shows(page, "#trouble", "The answer was 502. Trying again…");
  await page.unrouteAll();
  await shows(page, "#trouble", "");
}, { refusals: [502] });
