import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { launchChromium } from "@ir/testing/browser";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { listen, type Listening } from "./listen.js";

const SUB_PATH = "/some/sub-path/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** A plain static host, with the production build under a sub-path and nothing elsewhere. */
const host = (): Promise<Listening> =>
  listen(({ url = "" }, response) => {
    const name = url.startsWith(SUB_PATH) ? url.slice(SUB_PATH.length) || "index.html" : "missing";
    readFile(new URL(`../../dist/${name}`, import.meta.url)).then(
      (body) =>
        response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body),
      () => response.writeHead(404).end(),
    );
  });

interface Demo {
  open: (
    address: string,
    options?: BrowserContextOptions & { before?: (page: Page) => Promise<unknown> },
  ) => Promise<Page>;
  /** Console errors, uncaught errors and requests that leave the machine. Any left after a test fail it. */
  errors: string[];
}

export function useDemo(launch?: Parameters<typeof launchChromium>[0]): Demo {
  let browser: Browser;
  let server: Listening;
  const errors: string[] = [];
  beforeAll(async () => void ([browser, server] = await Promise.all([launchChromium(launch), host()])));
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    server.close();
    await browser.close();
  });
  return {
    errors,
    async open(address, { before, ...options } = {}) {
      const page = await (await browser.newContext(options)).newPage();
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("request", (request) => {
        if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) errors.push(`Requested ${request.url()}`);
      });
      await before?.(page);
      await page.goto(server.origin + SUB_PATH + address);
      await page.locator("#code").waitFor();
      return page;
    },
  };
}
