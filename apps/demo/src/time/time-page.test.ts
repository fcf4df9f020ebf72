import { describeInChromium } from "@ir/testing/browser";
import { expect, test } from "vitest";
import { useDemo } from "../test-support/demo.js";
import { button, field, shownCode } from "../test-support/page.js";
import { runCode } from "../test-support/run-code.js";

const items = (page, lane) =>
  page
    .locator(`[aria-label="${lane} items"] li`)
    .evaluateAll((marks) => marks.map((mark) => mark.dataset.item).join(" "));

describeInChromium("the Time page", () => {
  const demo = useDemo();

  /** Gives a page whose clock stands still, with empty lanes and the preset off. */
  async function openStill() {
    const page = await demo.open("#/time", { before: (page) => page.clock.install({ time: 0 }) });
    await field(page, "Bursty preset").uncheck();
    await page.clock.pauseAt(3_600_000);
    await page.clock.runFor(3000);
    await page.clock.fastForward(20_000);
    return page;
  }

  test("its code gives what the lanes show for the preset", async () => {
    const page = await openStill();
    await field(page, "throttle Window").fill("300");
    await field(page, "batch Size").fill("3");
    await field(page, "Bursty preset").check();
    await page.clock.runFor(5250);
    const printed = (await runCode(await shownCode(page), { virtualClock: true })).trim().split("\n");
    const lanes = ["throttle", "debounce", "minInterval", "rateLimit", "batch", "smooth"];
    const shown = await Promise.all(lanes.map(async (lane) => `${lane} ${await items(page, lane)}`));
    expect(shown.toSorted()).toEqual(printed.toSorted());
    expect(shown).toContain("debounce f h m");
    expect(shown).toContain("batch a,b,c d,e,f g,h i,j,k l,m");
  });

  test("takes clicks and keys, and stands still when paused", async () => {
    const page = await openStill();
    await button(page, "Click or type").click();
    await page.locator("h1").click();
    await page.keyboard.type("<x>");
    await page.clock.runFor(200);
    expect(await items(page, "input")).toBe("1 < x >");
    expect(await items(page, "minInterval")).toBe("1");
    await page.clock.runFor(400);
    expect([await items(page, "throttle"), await items(page, "debounce")]).toEqual(["1 >", ">"]);
    await button(page, "Pause").click();
    await page.clock.runFor(1000);
    expect(await items(page, "minInterval")).toBe("1 < x");
  });
});
