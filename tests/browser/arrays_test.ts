import { assert, assertEquals } from "@std/assert";
import type { Page } from "playwright-core";
import { becomes, browserTests, shows } from "./support.ts";

const test = browserTests();

function row(page: Page, index: number) {
  return page.locator("#elements tr").nth(index).locator("th, td").allTextContents();
}

test("structs are a table with a column for each field, which keeps up with changes", async ({ api, page, open }) => {
  const path = await api.array("KEYPOINT_F32", 4, { id: "points" });
  await api.ok("PUT", `${path}/data?as=json`, [{ x: 0.1, y: "NaN" }]);
  await open();
  await page.getByRole("link", { name: "points" }).click();
  await becomes(() => row(page, 1), ["0", "0.1", "NaN"]);
  assertEquals(await row(page, 0), ["#", "x", "y"]);
  assertEquals(await page.locator("#plot").isVisible(), false);
  await api.ok("PUT", `${path}/data?as=json&offset=1`, [{ x: 3, y: -4.5 }]);
  await becomes(() => row(page, 2), ["1", "3", "-4.5"]);
});

test("every array type has a table", async ({ api, page, open }) => {
  const { items } = await api.get("/v1/array-types");
  for (const { name } of items) await api.ok("PATCH", await api.array(name, 2, { id: name }), { size: 2 });
  for (const { name, fields } of items) {
    await open(`array=${name}`);
    await shows(page, "#array-title", name);
    await becomes(() => page.locator("#elements tbody tr").count(), 2);
    const columns = new Set((await row(page, 0)).slice(1).map((column) => column.split(".")[0]));
    assertEquals([...columns], fields.length ? fields.map((field: { name: string }) => field.name) : ["value"]);
    assert((await row(page, 1)).every((cell) => /^[0x[\](),\s]+$/.test(cell)), name);
  }
});

test("a long array is read a page at a time", async ({ api, page, open, requests }) => {
  const path = await api.array("U32", 1_000_000, { id: "long" });
  await api.ok("PUT", `${path}/data`, Uint32Array.from({ length: 1_000_000 }, (_, index) => 2 * index));
  await open("array=long");
  await shows(page, "#array-note", "The plot shows the first 65,536.");
  await page.locator("#elements-pager input").fill("99999");
  await page.keyboard.press("Enter");
  await becomes(() => row(page, 100), ["999999", "1999998"]);
  assertEquals(await page.locator("#elements tbody tr").count(), 100);
  assertEquals(requests.filter((request) => request.includes("/data?") && !/count=(100|65536)$/.test(request)), []);
  await api.ok("PATCH", path, { size: 3 });
  await becomes(() => row(page, 3), ["2", "4"]);
});

test("numbers are plotted as bars from zero, without those that are not finite", async ({ api, page, open }) => {
  await api.ok("PUT", `${await api.array("F32", 4, { id: "bins" })}/data`, Float32Array.of(30, Infinity, -10, 15));
  await open("array=bins");
  await shows(page, "#plot-high", "30");
  await shows(page, "#plot-low", "-10");
  const tops = async () => (await page.locator("#plot-bars").getAttribute("d"))!.match(/(?<=V)[\d.]+(?=h)/g)!;
  assertEquals(await tops(), ["0", "75", "75", "37.5"]);
  await page.locator("#plot-area").hover({ position: { x: 10, y: 10 } });
  await shows(page, "#plot-readout", "#0: 30");
  await page.getByLabel("Logarithmic").check();
  assertEquals(Math.round(Number((await tops())[3])), 11);
});
