import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import type { Route } from "playwright-core";
import { GLOBAL } from "../support/client.ts";
import { withTags } from "./scenes.ts";
import { becomes, browserTests, button, field, PHONE, PHOTO, runOperation, shows, type Visit } from "./support.ts";

const test = browserTests();

async function openPhoto({ api, page, open }: Visit, format = "U8", id = "photo") {
  await api.ok("PUT", `${GLOBAL}/images/${id}?format=${format}`, await Deno.readFile(PHOTO));
  await open(`image=${id}`);
  await shows(page, "#image-title", id);
}

test("each operation has the fields of its schema, and runs on a colour photo with nothing typed", async (visit) => {
  const { api, page } = visit;
  const { paths, components } = await api.get("/openapi.json");
  const { items } = await api.get("/v1/operations");
  for (const id of ["photo", "other"]) {
    await api.ok("PUT", `${GLOBAL}/images/${id}`, await withTags(api, { id: 7, x: 320, y: 240, side: 96 }));
  }
  await api.image("2F32", 64, 48, { id: "map" });
  await visit.open("image=photo");
  await shows(page, "#image-title", "photo");
  assert(items.length >= 29);
  assertEquals(await page.locator("#operation optgroup option").count(), items.length);
  for (const { name, outputKind, operands } of items) {
    const { schema } = paths[`/v1/contexts/{context}/operations/${name}`].post.requestBody.content["application/json"];
    const outcome = await runOperation(page, name, operands[0].kind === "image" ? { input: "photo" } : {});
    assertMatch(outcome, new RegExp(`^Made ${name} `));
    assertEquals(
      (await page.locator("#operation-form label").allTextContents()).sort(),
      Object.keys(components.schemas[schema.$ref.split("/").pop()].properties).sort(),
    );
    await shows(page, `#${outputKind}-title`, name);
    assertEquals((await api.get(`${GLOBAL}/${outputKind}s/${name}`)).kind, outputKind);
  }
});

test("features of two pictures lead to their transform, with no operand chosen by hand", async (visit) => {
  const { api, page } = visit;
  await openPhoto(visit);
  await runOperation(page, "orb");
  await runOperation(page, "warp-perspective", { matrix: "1 0 16; 0 1 8; 0 0 1" });
  for (const name of ["orb", "match", "estimate-transform"]) assertMatch(await runOperation(page, name), /^Made /);
  const [{ mat3 }] = await api.get(`${GLOBAL}/arrays/estimate-transform/data?as=json`);
  assertEquals([Math.round(mat3[0][2]), Math.round(mat3[1][2])], [-16, -8]);
  await page.locator("#elements td", { hasText: /^\[.*\]\n\[.*\]\n\[.*\]$/ }).waitFor();
});

test("a form offers only the objects that fit, and says what it lacks", async (visit) => {
  const { api, page } = visit;
  await api.array("KEYPOINT_F32", 4, { id: "points" });
  await openPhoto(visit);
  await page.getByLabel("Operation").selectOption("tag-poses");
  await page.locator("#operation-summary", { hasText: "Its input is an array of APRILTAG_DETECTION." }).waitFor();
  assertEquals(await button(page, "Run").getAttribute("aria-disabled"), "true");
  await api.array("APRILTAG_DETECTION", 4, { id: "tags" });
  await becomes(() => field(page, "input").locator("option").allTextContents(), ["tags"]);
  assertEquals(await button(page, "Run").getAttribute("aria-disabled"), "false");
});

test("a pasted matrix is sent as rows, and a wrong one is not sent", async (visit) => {
  const { api, page, requests } = visit;
  await api.ok("PUT", `${GLOBAL}/images/dots?width=3&height=1&format=U8`, Uint8Array.of(0, 90, 0));
  await visit.open("image=dots");
  await page.getByLabel("Operation").selectOption("convolve");
  await field(page, "kernel").fill("1 2 3\n4 5");
  await button(page, "Run").click();
  const message = await field(page, "kernel").evaluate((it: HTMLTextAreaElement) => it.validationMessage);
  assertEquals(message, "Row 1 has 3 numbers, but row 2 has 2");
  assertEquals(requests.filter((request) => request.startsWith("POST")), []);
  await runOperation(page, "convolve", { kernel: "[[1/9, 2/9, 3/9]]" });
  assertEquals([...await api.read(`${GLOBAL}/images/convolve/data`)], [10, 20, 30]);
});

test("corners are drawn over their image, with the values that were chosen, and over no other", async (visit) => {
  const { api, page } = visit;
  await api.image("U8", 32, 32, { id: "unrelated" });
  await openPhoto(visit);
  await runOperation(page, "fast-corners", { nonMaxSuppression: "false", threshold: "80.5" });
  const request = { input: "photo", output: "same", threshold: 80.5, nonMaxSuppression: false };
  const { size } = (await api.post(`${GLOBAL}/operations/fast-corners`, request)).output;
  const facts = `640×480 · U8 · 300 KiB · ${size.toLocaleString("en")} keypoints`;
  await shows(page, "#image-facts", facts);
  await page.getByRole("link", { name: "unrelated" }).click();
  await shows(page, "#image-facts", "32×32 · U8 · 1 KiB");
  assertEquals(await page.getByLabel("Overlay").inputValue(), "");
  await page.reload();
  await page.locator("#operation option").first().waitFor({ state: "attached" });
  await page.getByRole("link", { name: "fast-corners" }).click();
  await shows(page, "#image-facts", facts);
});

test("a result opens even if the page's regular refresh overtakes the run's own", async (visit) => {
  const { page } = visit;
  await openPhoto(visit);
  // The first refresh after the run goes on once the second has begun, and ends before it.
  const held: Route[] = [];
  await page.route("**/operations/fast-corners", async (route) => {
    await page.route("**/v1/system", (route) => void held.push(route), { times: 2 });
    await route.continue();
  });
  const running = runOperation(page, "fast-corners");
  await becomes(() => held.length, 2);
  await Promise.all([
    page.waitForEvent("requestfinished", (it) => it.url().endsWith("/v1/contexts")),
    held[0]!.continue(),
  ]);
  await held[1]!.continue();
  await running;
  assertEquals(await page.getByLabel("Overlay").inputValue(), "fast-corners");
});

test("a histogram opens as a plot, and the conversion that it needed is told", async (visit) => {
  const { api, page } = visit;
  await openPhoto(visit, "RGB8");
  assertStringIncludes(await runOperation(page, "histogram", { bins: "16" }), "Converted RGB8 to U8.");
  await shows(page, "#plot-last", "15");
  const counts = await api.get(`${GLOBAL}/arrays/histogram/data?as=json`);
  await shows(page, "#plot-high", String(Math.max(...counts)));
});

test("running again keeps the input, and shows the new result", async (visit) => {
  const { page } = visit;
  await openPhoto(visit);
  for (const offset of ["5", "6"]) {
    await runOperation(page, "convert", { scale: "0", offset });
    await shows(page, "#image-title", "convert");
    await page.locator("#picture").hover();
    await becomes(async () => {
      await page.locator("#picture").press("ArrowLeft");
      return (await page.locator("#pixel").innerText()).split(" ").pop();
    }, offset);
    assertEquals(await field(page, "input").inputValue(), "photo");
  }
});

test("a suggested name never fails, and overwrites only this form's last result", async (visit) => {
  const { api, page } = visit;
  await api.image("U8", 100, 240, { id: "rescale" });
  await openPhoto(visit);
  for (const [width, id] of [["100", "rescale-2"], ["200", "rescale-3"], ["200", "rescale-3"]] as const) {
    assertMatch(await runOperation(page, "rescale", { width }), new RegExp(`^Made ${id} `));
    await shows(page, "#image-title", id);
    assertEquals((await api.get(`${GLOBAL}/images/${id}`)).width, Number(width));
  }
  await api.ok("PUT", `${GLOBAL}/images/rescale-3/data`, new Uint8Array(200 * 240));
  await becomes(() => field(page, "output").inputValue(), "rescale-4");
  assertStringIncludes(await runOperation(page, "rescale", { output: "rescale" }), "must be 200x240");
}, { refusals: [422] });

test("the results of a photo with a long name have labels that can be told apart", async (visit) => {
  const { page } = visit, id = "PXL_20260314_092653589.PORTRAIT.ORIGINAL-from-the-harbour";
  await openPhoto(visit, "U8", id);
  for (const name of ["flip", "box"]) await runOperation(page, name);
  await becomes(() => page.locator("#images strong").allTextContents(), [id, "flip", "box"]);
  assert(
    await page.locator("#images strong").evaluateAll((all) => all.every((it) => it.scrollWidth <= it.clientWidth)),
  );
});

test("on a phone, each result comes into view", async (visit) => {
  const { page } = visit;
  await openPhoto(visit);
  const runs = [["fast-corners", "#picture"], ["histogram", "#plot"], ["flip", "#picture"], ["flip", "#picture"]];
  for (const [name, selector] of runs) {
    await runOperation(page, name!);
    await becomes(async () => {
      const box = await page.locator(selector!).boundingBox();
      return box !== null && box.y >= 0 && box.y + box.height <= PHONE.viewport.height;
    }, true);
  }
}, { browser: PHONE });

test(
  "a refusal is shown in the service's words, and its field is marked, even if it was folded away",
  async (visit) => {
    const { api, page } = visit;
    await openPhoto(visit);
    await page.getByLabel("Operation").selectOption("gaussian");
    await page.locator("#operation-more summary").click();
    await field(page, "size").fill("4");
    await page.locator("#operation-more summary").click();
    await shows(page, "#operation-folded", "size");
    await button(page, "Run").click();
    const request = { input: "photo", output: "x", sigma: 1.5, size: 4 };
    await shows(
      page,
      "#operation-outcome.error",
      (await api.send("POST", `${GLOBAL}/operations/gaussian`, request)).json.detail,
    );
    assertEquals(await page.locator('[aria-invalid="true"]:visible').getAttribute("id"), "parameter-size");
  },
  { refusals: [422] },
);
