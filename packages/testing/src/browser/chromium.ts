import { chromium, type Browser } from "playwright-core";
import { describe } from "vitest";
import { findProgram } from "./find-program.js";

const MISSING = "Chromium is not on PATH and CHROME_PATH is not set";

const chromiumPath = (): string | undefined =>
  process.env.CHROME_PATH || findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

/** A suite that needs Chromium. Where that is missing it is skipped, with the reason in its title. */
export function describeInChromium(title: string, suite: () => void): void {
  if (chromiumPath()) describe(title, suite);
  else describe.skip(`${title} (skipped: ${MISSING})`, suite);
}

/** Starts headless Chromium with no background traffic. Web Bluetooth is on unless `bluetooth` is false. */
export async function launchChromium({ bluetooth = true, args = [] as string[] } = {}): Promise<Browser> {
  const executablePath = chromiumPath();
  if (!executablePath) throw new Error(`${MISSING}.`);
  return chromium.launch({
    executablePath,
    args: [
      bluetooth ? "--enable-blink-features=WebBluetooth" : "--disable-blink-features=WebBluetooth",
      ...["background-networking", "component-update", "sync", "quic", "gpu"].map((name) => `--disable-${name}`),
      ...args,
    ],
  });
}
