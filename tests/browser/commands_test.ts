/// <reference lib="dom" />
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import type { Locator, Page } from "playwright-core";
import { GLOBAL } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { check } from "../support/process.ts";
import { browserTests, button, PHOTO, shows, type VisitOptions } from "./support.ts";

const test = browserTests();

const TOKEN = "s3cret-$HOME'\"";
const GUARDED: VisitOptions = {
  service: { access: { token: TOKEN } },
  browser: { permissions: ["clipboard-read", "clipboard-write"] },
  refusals: [401],
};

async function enterToken(page: Page, token: string) {
  await page.getByLabel("Token", { exact: true }).fill(token);
  await page.keyboard.press("Enter");
}

async function copy(command: Locator): Promise<string> {
  await command.getByRole("button", { name: /^Cop/ }).click();
  await command.getByRole("button", { name: "Copied" }).waitFor();
  return await command.page().evaluate(() => navigator.clipboard.readText());
}

test("the token is asked for until it is right, kept for the tab, and forgotten", async (visit) => {
  const { page, open, requests } = visit;
  await open();
  await page.getByLabel("Token", { exact: true }).press("Escape");
  await enterToken(page, "wrong");
  await page.getByText("That token is wrong.").waitFor();
  await enterToken(page, TOKEN);
  await shows(page, "#backends", "CPU");
  await page.reload();
  await shows(page, "#backends", "CPU");
  assert(![...requests, await page.content()].join().includes("s3cret"));
  await button(page, "Forget token").click();
  await page.getByRole("dialog", { name: "This service needs a token" }).waitFor();
  await shows(page, "#backends", "…");
}, GUARDED);

test("copied commands run in a shell, and name the token's variable", async ({ api, page, open }) => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const run = async (command: Locator) => {
    const text = await copy(command);
    assertStringIncludes(text, "$VPI_REST_TOKEN");
    assert(!text.includes("s3cret"));
    return await check(["sh", "-c", text], { cwd, env: { VPI_REST_TOKEN: TOKEN, no_proxy: "127.0.0.1" } });
  };
  const file = `${cwd}/-it's [1] {a,b} $HOME \`é\`.jpg`, id = "it-s-1-a-b-HOME-e";
  await Deno.copyFile(PHOTO, file);
  await open();
  await enterToken(page, TOKEN);
  await shows(page, "#images-note", "No images yet.");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Upload").click()]);
  await chooser.setFiles(file);
  await shows(page, "#image-title", id);
  const entry = (title: string) => page.locator("#history li", { hasText: title });

  assertEquals(JSON.parse(await run(entry("Upload"))).width, 640);
  await run(entry("Read"));
  assertEquals(await Deno.readFile(`${cwd}/${id}.png`), await api.read(`${GLOBAL}/images/${id}/data?as=png`));

  await page.getByLabel("output", { exact: true }).fill("it's $HOME");
  assertEquals(JSON.parse(await run(page.locator("#operation-form"))).errors[0].path, "output");
  await page.getByLabel("Operation").selectOption("flip");
  assertEquals(JSON.parse(await run(page.locator("#operation-form"))).output.id, "flip");

  await api.ok("PUT", `${await api.array("U8", 2, { id: "list" })}/data`, Uint8Array.of(7, 8));
  await page.getByRole("link", { name: "list" }).click();
  assertEquals(JSON.parse(await run(entry("Read list"))), [7, 8]);
  await button(page, "Delete", "#array-panel").click();
  await run(page.locator("#action-dialog"));
  assertEquals((await api.get(GLOBAL)).usage.arrays, 0);
}, { ...GUARDED, refusals: [401, 404] });

test("copying works without the clipboard API, as on plain HTTP, also in a dialog", async ({ api, page, open }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, "clipboard"));
  await open();
  await button(page, "New context").click();
  await button(page, "Copy", "dialog").click();
  await button(page, "Copied", "dialog").waitFor();
  const field = page.getByLabel("Id", { exact: true });
  await field.click();
  await field.press("ControlOrMeta+V");
  assertEquals(await field.inputValue(), `curl ${api.url}/v1/contexts -d '{}'`);
});
