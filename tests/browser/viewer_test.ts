import { assert, assertEquals } from "@std/assert";
import { type Client, GLOBAL } from "../support/client.ts";
import { frameIsShown, readPixel } from "./canvas.ts";
import { becomes, browserTests, button, PHONE, shows } from "./support.ts";

const test = browserTests();

const LOCKED = "Locked by a writer. It will show when the lock is released.";

/** Each pixel holds 1000 y + x. */
async function putGrid(api: Client) {
  const values = Uint32Array.from({ length: 400 * 300 }, (_, at) => Math.floor(at / 400) * 1000 + at % 400);
  await api.ok("PUT", `${GLOBAL}/images/grid?width=400&height=300&format=U32`, values);
}

function fill(api: Client, value: number, headers = {}) {
  return api.ok("PUT", `${GLOBAL}/images/frame/data`, new Uint8Array(16).fill(value), headers);
}

test("the wheel zooms about the pointer, and a drag pans", async ({ api, page, open }) => {
  await putGrid(api);
  await open("image=grid");
  await frameIsShown(page);
  await becomes(() => readPixel(page, [400, 300], 200, 150), "(200, 150)  Value 150200");
  for (let turn = 0; turn < 8; turn++) await page.mouse.wheel(0, -200);
  await shows(page, "#zoom", "12800%");

  const box = (await page.locator("#picture").boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const pixelAt = async (dx: number) => {
    await page.mouse.move(x + dx, y);
    return (await page.locator("#pixel").innerText()).match(/\d+/g)!.map(Number);
  };
  const [column = 0, row = 0, value] = await pixelAt(0);
  assert(Math.abs(column - 200) <= 1 && Math.abs(row - 150) <= 1, `The zoom drifted to ${column}, ${row}`);
  assertEquals(value, row * 1000 + column);
  await page.mouse.down();
  await page.mouse.move(x - 256, y);
  await page.mouse.up();
  assertEquals(await pixelAt(0), [column + 2, row, value! + 2]);
  await button(page, "Fit").click();
  await becomes(() => readPixel(page, [400, 300], 399, 299), "(399, 299)  Value 299399");
});

test("on a phone, an opened image comes into view, and two fingers zoom it", async ({ api, page, open }) => {
  await putGrid(api);
  await open();
  await page.getByRole("link", { name: "grid" }).tap();
  await frameIsShown(page);
  const box = (await page.locator("#picture").boundingBox())!;
  assert(box.y >= 0 && box.y + box.height <= 600);
  const zoom = async () => parseFloat(await page.locator("#zoom").innerText());
  const before = await zoom();
  const devTools = await page.context().newCDPSession(page);
  for (const [type, reach] of [["touchStart", 30], ["touchMove", 120]] as const) {
    const touchPoints = [-1, 1].map((side) => ({ x: 195 + side * reach, y: box.y + box.height / 2 }));
    await devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await becomes(async () => Math.round(await zoom() / before), 4);
}, { browser: PHONE });

test("an image is opened, zoomed and read with the keyboard alone", async ({ api, page, open }) => {
  await putGrid(api);
  await open();
  const tabTo = (selector: string) =>
    becomes(() => page.keyboard.press("Tab").then(() => page.locator(`${selector}:focus`).count()), 1);
  await tabTo('a[title="grid"]');
  await page.keyboard.press("Enter");
  await tabTo("#picture");
  await frameIsShown(page);
  for (const key of ["ArrowRight", "ArrowRight", "Shift+ArrowUp", "1", "+", "+"]) await page.keyboard.press(key);
  await shows(page, "#pixel", "(201, 140)  Value 140201");
  await shows(page, "#zoom", "400%");
});

test("an image wider than any canvas is shown", async ({ api, page, open }) => {
  const row = new Uint8Array(65_536).fill(77);
  await api.ok("PUT", `${GLOBAL}/images/line?width=65536&height=1&format=U8`, row);
  await open("image=line");
  await frameIsShown(page);
  await page.locator("#picture").press("ArrowRight");
  await shows(page, "#pixel", "(32768, 0)  Value 77");
});

test("a frame is held until it is reloaded, or followed live", async ({ api, page, open }) => {
  await api.image("U8", 4, 4, { id: "frame" });
  await open("image=frame");
  await becomes(() => readPixel(page, [4, 4], 1, 1), "(1, 1)  Value 0");
  await fill(api, 10);
  await shows(page, "#image-note", "It has changed since. Reload, or follow it live.");
  await shows(page, "#pixel", "(1, 1)  Value 0");
  await button(page, "Reload").press("Enter");
  await shows(page, "#pixel", "(1, 1)  Value 10");

  await page.getByLabel("Live").press("Space");
  await fill(api, 20);
  await shows(page, "#pixel", "(1, 1)  Value 20");
  await api.ok("PUT", `${GLOBAL}/images/frame?width=2&height=2&format=S16`, new Int16Array(4).fill(-5));
  await shows(page, "#pixel", "(1, 1)  Value -5");
});

test("following waits for the next revision, and gives up its connection when none comes", async (visit) => {
  const { api, page, open, requests } = visit;
  await api.image("U8", 4, 4, { id: "frame" });
  await open("image=frame");
  await frameIsShown(page);
  const waitFor = async () => {
    const path = `${GLOBAL}/images/frame`, { revision } = await api.get(path);
    return `GET ${path}/data?as=raw&after=${revision}&timeoutSeconds=2`;
  };
  const [answer] = await Promise.all([page.waitForResponse(/after=/), page.getByLabel("Live").check()]);
  assertEquals(answer.status(), 304);
  await visit.refreshes(1);
  assertEquals(requests.filter((request) => request.includes("after=")), [await waitFor()]);
  await fill(api, 30);
  await becomes(() => readPixel(page, [4, 4], 1, 1), "(1, 1)  Value 30");
  const next = await waitFor();
  await becomes(() => requests.includes(next), true);
});

test("a wrapper is followed while another process writes its pages", async ({ api, page, open }) => {
  const region = await api.post(`${GLOBAL}/regions`, { bytes: 4096 });
  await api.image("U8", 4, 4, { id: "frame", memory: { region: region.id } });
  await open("image=frame");
  await page.getByLabel("Live").check();
  await becomes(() => readPixel(page, [4, 4], 0, 0), "(0, 0)  Value 0");
  using file = await Deno.open(region.path, { write: true });
  await file.write(Uint8Array.of(99));
  await shows(page, "#pixel", "(0, 0)  Value 99");
});

test("locked objects say so, and show once they are released", async ({ api, page, open }) => {
  const paths = [await api.image("U8", 4, 4, { id: "frame" }), await api.array("U8", 4, { id: "list" })];
  const locks = await Promise.all(paths.map((path) => api.post(`${path}/locks`, { mode: "WRITE", ttlSeconds: 600 })));
  await open("image=frame&array=list");
  await shows(page, "#image-note", LOCKED);
  await shows(page, "#array-note", LOCKED);
  await shows(page, ".badge", "locked");
  assertEquals(await page.locator(".error:visible").count(), 0);
  await fill(api, 42, { "vpi-lock": locks[0].id });
  for (const [index, path] of paths.entries()) await api.ok("DELETE", `${path}/locks/${locks[index].id}`);
  await shows(page, "#array-note", "It is empty.");
  await becomes(() => readPixel(page, [4, 4], 0, 0), "(0, 0)  Value 42");
});

test("a lock that comes just before the read is told in the same way", async ({ api, page, open }) => {
  const path = await api.image("U8", 4, 4, { id: "frame" });
  let locking: Promise<unknown> | undefined;
  await page.route(/\/data\?/, async (route) => {
    await (locking ??= api.post(`${path}/locks`, { mode: "WRITE", ttlSeconds: 600 }));
    await route.continue();
  });
  await open("image=frame");
  await shows(page, "#image-note", LOCKED);
}, { refusals: [423] });
