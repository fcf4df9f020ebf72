import { seeded } from "@ir/testing";
import { wrapNumber } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";

it("equals adding or taking away whole ranges", () => {
  const small = fc.integer({ min: -500, max: 500 });
  const property = fc.property(small, small, fc.integer({ min: 1, max: 50 }), (value, min, width) => {
    let expected = value;
    while (expected < min) expected += width;
    while (expected >= min + width) expected -= width;
    expect(wrapNumber(value, min, min + width)).toBe(expected);
  });
  fc.assert(property, seeded());
});

it("never gives max, and leaves a value in range untouched", () => {
  expect([360, -1e-20, 0.1, NaN, Infinity].map((value) => wrapNumber(value, 0, 360))).toEqual([0, 0, 0.1, NaN, NaN]);
  expect([wrapNumber(0.1, -180, 180), wrapNumber(7, 2, 2)]).toEqual([0.1, 2]);
});
