import { clamp } from "@ir/track";
import { expect, it } from "vitest";

it("limits to 0…1 or the given range, and lets NaN through", () => {
  expect([-1, 0.25, Infinity, NaN].map((value) => clamp(value))).toEqual([0, 0.25, 1, NaN]);
  expect([clamp(-20, -10, 10), clamp(5, 3, 3), clamp(9e9, 0, Infinity)]).toEqual([-10, 3, 9e9]);
});

it("refuses bounds that are reversed or NaN", () => {
  expect(() => clamp(0, 2, 1)).toThrow(new RangeError("clamp: min must be at most max (1), got 2"));
  expect(() => clamp(0, 0, NaN)).toThrow(RangeError);
});
