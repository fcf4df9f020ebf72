import { Bipolar } from "@ir/track";
import { expect, it } from "vitest";

it("converts and clamps", () => {
  expect([-3, 0.5, 3, NaN].map(Bipolar.clamp)).toEqual([-1, 0.5, 1, NaN]);
  expect([-2, -1, 0, 1, NaN].map(Bipolar.toScalar)).toEqual([0, 0, 0.5, 1, NaN]);
  expect([0, 0.25, 1, 2, NaN].map(Bipolar.fromScalar)).toEqual([-1, -0.5, 1, 1, NaN]);
  expect([0, 10, 15, 30].map((value) => Bipolar.scale(value, 20, 0))).toEqual([1, 0, -0.5, -1]);
  expect(Bipolar.scale(3, 5, 5)).toBe(0);
});

it("moves towards zero and never past it", () => {
  expect([-0.75, -0.1, 0, 0.1, 1, NaN].map((value) => Bipolar.towardZero(value, 0.25))).toEqual([
    -0.5,
    0,
    0,
    0,
    0.75,
    NaN,
  ]);
});
