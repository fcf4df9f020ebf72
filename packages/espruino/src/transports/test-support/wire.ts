import { vi } from "vitest";
import type { Connection } from "../transport.js";

export const bytes = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.from(text, (char) => char.charCodeAt(0));

export const text = (chunks: Uint8Array[]): string => Buffer.concat(chunks).toString("latin1");

/** All 256 byte values, over and over. */
export const pattern = (length: number): Uint8Array<ArrayBuffer> => Uint8Array.from({ length }, (_, index) => index);

/** Tries a check until it passes, with the patience that a loaded machine needs. */
export const until = (check: () => unknown): Promise<unknown> => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Reads a connection in the background. `ending` gives `"end"` or the error. */
export function listen(connection: Connection): { text: string; ending: Promise<unknown> } {
  const read = async (): Promise<string> => {
    for await (const chunk of connection.incoming) heard.text += text([chunk]);
    return "end";
  };
  const heard = { text: "", ending: read().catch((error: unknown) => error) };
  return heard;
}
