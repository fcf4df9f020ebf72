import { literal } from "../code/literal.js";
import { BURST_GAP_MS, BURSTS, ITEM_GAP_MS } from "./bursts.js";
import { LANES } from "./lanes.js";
import type { Settings } from "./settings.js";

export function timeCode(settings: Settings): string {
  return `import { toArray } from "@ir/core";
import { batch, debounce, minInterval, rateLimit, sleep, smooth, throttle } from "@ir/time";

async function* bursts() {
  for (const burst of [${BURSTS.map(literal).join(", ")}]) {
    for (const item of burst) {
      yield item;
      await sleep(${ITEM_GAP_MS});
    }
    await sleep(${BURST_GAP_MS});
  }
}

const lanes = {
${LANES.map(({ name, code }) => `  ${name}: ${name}(bursts(), ${code(settings)}),`).join("\n")}
};
await Promise.all(Object.entries(lanes).map(async ([name, lane]) => {
  console.log(name, (await toArray(lane)).join(" "));
}));
`;
}
