/// <reference lib="dom" />
/** A service and a page in headless Chromium. */
import { assertEquals } from "@std/assert";
import fs from "node:fs";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { eventually } from "../support/client.ts";
import { ROOT, which } from "../support/process.ts";
import { serve, type TestOptions } from "../support/server.ts";

export const PHOTO = `${ROOT}/tests/fixtures/photo.jpg`;

/** Those that have been drawn. */
export const THUMBNAILS = '.thumbnail canvas:not([width="0"])';

const FLAGS = ["--no-sandbox", "--disable-gpu", "--disable-quic", "--disable-background-networking"];

/** On import, Playwright looks in /proc for signs of WSL. Deno allows that only with all permissions, so it finds none. */
async function importPlaywright() {
  const { existsSync } = fs;
  fs.existsSync = (path) => !String(path).startsWith("/proc/") && existsSync(path);
  try {
    return await import("playwright-core");
  } finally {
    fs.existsSync = existsSync;
  }
}

export async function launch(): Promise<Browser> {
  const executablePath = ["chromium", "chromium-browser", "google-chrome"].map(which).find(Boolean);
  if (!executablePath) throw new Error("The browser tests need chromium on the PATH");
  const { chromium } = await importPlaywright();
  return await chromium.launch({ executablePath, args: FLAGS });
}

export interface VisitOptions {
  service?: TestOptions;
  browser?: BrowserContextOptions;
  /** Chromium logs every refused request as an error. These statuses are part of the test. */
  refusals?: number[];
}

/** Disposing of it fails on any console error, uncaught exception, policy violation or request to another origin. */
export async function visit(browser: Browser, options: VisitOptions = {}) {
  const api = await serve(options.service);
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options.browser });
  const page = await context.newPage();
  const faults: string[] = [], requests: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => {
    const status = Number(message.text().match(/^Failed to load resource: .* status of (\d+)/)?.[1]);
    if (message.type() === "error" && !options.refusals?.includes(status)) faults.push(message.text());
  });
  page.on("request", (request) => {
    const url = new URL(request.url());
    if (url.protocol !== "data:" && url.origin !== api.url) faults.push(`A request went to ${url}`);
    requests.push(`${request.method()} ${url.pathname}${url.search}`);
  });
  await page.addInitScript(() => {
    addEventListener("securitypolicyviolation", (event) => console.error(`Violated ${event.violatedDirective}`));
  });
  return {
    api,
    page,
    requests,
    open: (place = "") => page.goto(`${api.url}/#${place}`),
    /** Waits until the page has refreshed itself so many more times. */
    async refreshes(count: number) {
      const done = () => requests.filter((request) => request === "GET /v1/system").length;
      const target = done() + count + 1;
      await eventually("the page has refreshed", () => done() >= target);
    },
    async [Symbol.asyncDispose]() {
      await context.close();
      await api[Symbol.asyncDispose]();
      assertEquals(faults, []);
    },
  };
}

export type Visit = Awaited<ReturnType<typeof visit>>;

/** Gives a function that declares tests. They share one browser, and each has a service and a page of its own. */
export function browserTests() {
  let browser: Browser;
  Deno.test.beforeAll(async () => void (browser = await launch()));
  Deno.test.afterAll(() => browser.close());
  return (name: string, body: (visit: Visit) => Promise<void>, options?: VisitOptions) =>
    Deno.test(name, async () => {
      try {
        await using opened = await visit(browser, options);
        await body(opened);
      } catch (error) {
        // Deno would print neither the test's failure nor the page's.
        throw error instanceof SuppressedError ? new AggregateError([error.suppressed, error.error]) : error;
      }
    });
}

/** Waits until `read` gives this, and fails with the difference if it never does. */
export async function becomes<T>(read: () => T | Promise<T>, expected: T): Promise<void> {
  let actual: T | undefined;
  await eventually("it matches", async () => JSON.stringify(actual = await read()) === JSON.stringify(expected))
    .catch(() => {});
  assertEquals(actual, expected);
}

export function shows(page: Page, selector: string, text: string): Promise<void> {
  return becomes(() => page.locator(selector).textContent(), text);
}

/** Chooses an operation, fills in these fields, and runs it. Gives what the console says of the outcome. */
export async function runOperation(page: Page, name: string, fields: Record<string, string> = {}): Promise<string> {
  await page.getByLabel("Operation", { exact: true }).selectOption(name);
  for (const [label, value] of Object.entries(fields)) {
    const control = field(page, label);
    if (!await control.isVisible()) await page.locator("#operation-more summary").click();
    await (await control.evaluate(({ tagName }) => tagName === "SELECT")
      ? control.selectOption(value)
      : control.fill(value));
  }
  await button(page, "Run").click();
  return await page.locator("#operation-outcome", { hasNotText: /^(Running…)?$/ }).innerText();
}

export function field(page: Page, name: string) {
  return page.locator("#operation-form").getByLabel(name, { exact: true });
}

export const PHONE = { viewport: { width: 390, height: 600 }, hasTouch: true, isMobile: true };

export function button(page: Page, name: string, within = "body") {
  return page.locator(within).getByRole("button", { name, exact: true });
}
