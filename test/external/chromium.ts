import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll } from "vitest";
import { exec, scratch } from "../support.js";

/** Returns a function that opens a page from disk. Its `trouble` lists errors, logs and requests for other files. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? exec("which", ["chromium"]).stdout.trim(),
      args: ["--disable-background-networking", "--disable-component-update"],
    });
  });
  afterAll(() => browser?.close());
  return async (address, options = {}) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const [name, ...hash] = address.split("#");
    const url = pathToFileURL(join(scratch, name)).href;
    const trouble = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on(
      "request",
      (request) =>
        !request.url().startsWith(url) && !request.url().startsWith("blob:") && trouble.push(request.url()),
    );
    await page.goto([url, ...hash].join("#"));
    return { page, trouble };
  };
}
