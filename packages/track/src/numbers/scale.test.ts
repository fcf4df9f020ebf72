import { seeded } from "@ir/testing";
import { scale, scaler } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";

it("extrapolates unless clamped, in ranges of either direction", () => {
  expect([scale(5, 0, 20), scale(30, 0, 20), scale(5, 20, 0), scale(5, 0, 20, 100, 0)]).toEqual([0.25, 1.5, 0.75, 75]);
  expect([-5, 5, 30, NaN].map(scaler(20, 0, 100, 0, { clamped: true }))).toEqual([0, 25, 100, NaN]);
});

it("gives the output's midpoint for an input range of zero width, whatever the easing", () => {
  expect([scale(9, 3, 3, 10, 20), scale(3, 3, 3, 10, 20, { easing: "quadIn" }), scale(NaN, 3, 3)]).toEqual([
    15,
    15,
    NaN,
  ]);
});

it("eases by name or function, after clamping", () => {
  expect([5, 20].map(scaler(0, 10, 0, 100, { easing: "quadIn", clamped: true }))).toEqual([25, 100]);
  expect(scale(4, 0, 16, 0, 10, { easing: Math.sqrt })).toBe(5);
});

it("maps the ends exactly", () => {
  const bound = fc.double({ min: -1e9, max: 1e9, noNaN: true });
  const property = fc.property(bound, bound, bound, bound, (inMin, inMax, outMin, outMax) => {
    fc.pre(inMin !== inMax);
    expect([inMin, inMax].map(scaler(inMin, inMax, outMin, outMax))).toEqual([outMin, outMax]);
  });
  fc.assert(property, seeded());
});
