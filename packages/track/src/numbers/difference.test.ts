import { differenceFromFixed, differenceFromLast } from "@ir/track";
import { expect, it } from "vitest";

it.each([
  [undefined, [5, 0, 20]],
  ["absolute", [5, 0, 20]],
  ["numerical", [-5, 0, 20]],
  ["relative", [0.5, 0, 2]],
  ["relativeSigned", [-0.5, 0, 2]],
])("measures the kind %s from a negative base", (kind, expected) => {
  const values = [-15, -10, 10];
  expect(values.map(differenceFromFixed(-10, kind))).toEqual(expected);
  expect(values.map((value) => differenceFromLast(kind, -10)(value))).toEqual(expected);
});

it("gives 0 with no base yet or no change, also at 0", () => {
  expect([0, 0, 2, 3].map(differenceFromLast("relative"))).toEqual([0, 0, Infinity, 0.5]);
  expect([differenceFromLast("numerical", 0)(4), differenceFromLast("numerical", NaN)(4)]).toEqual([4, 0]);
});

it("does not remember a NaN", () => {
  expect([NaN, 1, NaN, 4].map(differenceFromLast())).toEqual([NaN, 0, NaN, 3]);
});
