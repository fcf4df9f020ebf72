import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";

/** It would add an element, and log an error, if it were taken as markup. */
export const MARKUP = "<img id=markup src=x onerror=console.error(1)>";

export const button = (page: Page | Locator, name: string): Locator => page.getByRole("button", { name, exact: true });
export const field = (page: Page, label: string): Locator => page.getByLabel(label, { exact: true });
export const panel = (page: Page, name: string): Locator => page.getByRole("region", { name, exact: true });
export const shownCode = async (page: Page): Promise<string> => (await page.locator("#code").textContent()) ?? "";

export async function stat(page: Page, name: string): Promise<number> {
  return parseFloat((await page.locator(`[data-stat="${name}"]`).innerText()).replaceAll(",", ""));
}

export async function expectText(locator: Locator, text: string): Promise<void> {
  await expect.poll(() => locator.textContent()).toContain(text);
}

export async function pickFile(
  page: Page,
  label: string,
  file: string | { name: string; buffer: Buffer },
): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles(typeof file === "string" ? file : { ...file, mimeType: "text/plain" });
}

export async function download(page: Page, trigger: Locator): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return Buffer.concat((await (await file.createReadStream()).toArray()) as Buffer[]);
}
