// One Chromium for a test file, and one page for each test, which must end without a mishap.
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { shell } from "../cli/run.js";

let browser: Browser;
let mishaps: string[] = [];
export let page: Page;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    shell("command -v chromium chromium-browser google-chrome").stdout.split("\n")[0];
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
});
afterAll(() => browser?.close());

export async function visit(address, options = {}) {
  page = await browser.newPage({ viewport: { width: 1360, height: 760 }, ...options });
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
      mishaps.push(request.url());
  });
  await page.goto(address);
}

afterEach(async () => {
  await page?.close();
  const seen = mishaps;
  mishaps = [];
  expect(seen).toEqual([]);
});

export const textOf = (selector) =>
  expect.poll(() => page.locator(selector).allTextContents(), { timeout: 20_000 });
