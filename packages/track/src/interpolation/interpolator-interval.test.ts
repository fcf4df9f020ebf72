import { interpolatorInterval } from "@ir/track";
import { expect, it } from "vitest";

it("goes from a to b in the time from its creation, and then stays", () => {
  let time = 500;
  const fade = interpolatorInterval(1000, 100, 0, { now: () => time, easing: "quadIn" });
  const at = (ms) => ((time = ms), fade());
  expect([500, 1000, 1500, 9000].map(at)).toEqual([100, 75, 0, 0]);
});

it("is at b at once for 0 ms", () => {
  expect(interpolatorInterval(0, 3, 4)()).toBe(4);
});
