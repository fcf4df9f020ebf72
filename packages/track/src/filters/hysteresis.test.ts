import { hysteresis } from "@ir/track";
import { expect, it } from "vitest";

it("starts off, turns on at high and off at low", () => {
  const states = [5, 7.9, 8, 2.1, 7, 2, 7].map(hysteresis({ low: 2, high: 8 }));
  expect(states).toEqual([false, false, true, true, true, false, false]);
});

it("is a plain threshold when the two are equal", () => {
  expect([0, 1, 1, 0].map(hysteresis({ low: 1, high: 1 }))).toEqual([false, true, true, false]);
});
