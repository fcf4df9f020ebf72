import { sleep } from "@ir/time";

export const BURSTS = ["abcdef", "gh", "ijklm"];
export const ITEM_GAP_MS = 130;
export const BURST_GAP_MS = 1210;

export async function* bursts(signal: AbortSignal): AsyncGenerator<string> {
  for (;;) {
    for (const burst of BURSTS) {
      for (const item of burst) {
        yield item;
        await sleep(ITEM_GAP_MS, signal);
      }
      await sleep(BURST_GAP_MS, signal);
    }
  }
}
