import { seeded } from "@ir/testing";
import { interpolate, interpolatePoint } from "@ir/track";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

describe.each([
  ["all at once", interpolate],
  ["amount first", (amount, a, b, options) => interpolate(amount, options)(a, b)],
  ["ends first", (amount, a, b, options) => interpolate(a, b, options)(amount)],
  ["as a point", (amount, a, b, options) => interpolatePoint(amount, { x: 0, y: a }, { x: 0, y: b }, options).y],
])("%s", (_form, call) => {
  const amounts = [-1, -0.25, 0, 0.5, 1, 1.5, 2, NaN];

  it.each([
    [undefined, [100, 100, 100, 150, 200, 200, 200, NaN]],
    [{ limits: "wrap" }, [100, 175, 100, 150, 200, 150, 200, NaN]],
    [{ limits: "ignore" }, [0, 75, 100, 150, 200, 250, 300, NaN]],
    [{ limits: "wrap", easing: "quadIn" }, [100, 156.25, 100, 125, 200, 125, 200, NaN]],
    [{ transform: (t) => 2 * t }, [100, 100, 100, 200, 300, 300, 300, NaN]],
  ])("applies %o", (options, expected) => {
    expect(amounts.map((amount) => call(amount, 100, 200, options))).toEqual(expected);
  });

  it("lets back and elastic overshoot", () => {
    expect(call(0.3, 0, 1, { easing: "backIn" })).toBeLessThan(0);
    expect(call(0.15, 0, 1, { easing: "elasticOut" })).toBeGreaterThan(1);
  });

  it("has exact ends, and stays between them", () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const property = fc.property(finite, finite, fc.double({ min: 0, max: 1, noNaN: true }), (a, b, amount) => {
      expect([call(0, a, b), call(1, a, b, { easing: "sineIn" })]).toEqual([a, b]);
      expect(call(amount, a, b)).toSatisfy((n) => n >= Math.min(a, b) && n <= Math.max(a, b));
    });
    fc.assert(property, seeded());
  });
});

it("gives a point a z only if an end has one", () => {
  expect(interpolatePoint(0.5, { x: 0, y: 0 }, { x: 10, y: 4 })).toStrictEqual({ x: 5, y: 2 });
  expect(interpolatePoint(0.5, { x: 0, y: 0 }, { x: 10, y: 4, z: 2 })).toEqual({ x: 5, y: 2, z: 1 });
});
