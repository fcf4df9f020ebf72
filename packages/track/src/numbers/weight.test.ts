import { gaussian, weight } from "@ir/track";
import { expect, it } from "vitest";
import { expectClose } from "../test-support/close.js";

it("drops what is not a number before it finds positions", () => {
  expect(weight([4, "4", NaN, 4, null, undefined, 4])).toEqual([0, 2, 4]);
});

it("puts a single item at position 0", () => {
  expect([weight([5], (t) => t + 1), weight([])]).toEqual([[5], []]);
});

it("weighs by a gaussian, which is clamped", () => {
  expectClose(weight(new Float64Array(6).fill(1), gaussian()), [0.02, 0.244, 0.853, 0.853, 0.244, 0.02], 0.0005);
  expect(gaussian(0.1)(0.5)).toBe(1);
});
