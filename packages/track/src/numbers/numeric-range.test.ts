import { take } from "@ir/core";
import { seeded } from "@ir/testing";
import { numericRange } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";

it("includes its end, without drift", () => {
  expect([...numericRange(0.1, 0, 1)]).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]);
});

it("gives the numbers that one would write, for any decimal start and step", () => {
  const units = fc.integer({ min: -1e6, max: 1e6 });
  const property = fc.property(units, units.filter(Boolean), fc.nat(9), fc.nat(40), (start, step, places, steps) => {
    const written = (n) => Number(`${n}e-${places}`);
    const expected = Array.from({ length: steps + 1 }, (_, i) => written(start + i * step));
    expect([...numericRange(written(step), written(start), expected.at(-1))]).toEqual(expected);
  });
  fc.assert(property, seeded(1000));
});

it("arrives exactly by steps that are no decimals", () => {
  for (let parts = 1; parts < 200; parts++) {
    for (const end of [1, Math.PI]) {
      const numbers = [...numericRange(end / parts, 0, end)];
      expect([numbers.length, numbers.at(-1)]).toEqual([parts + 1, end]);
    }
  }
});

it("never passes its end", () => {
  expect([...numericRange(0.3, 0, 1)]).toEqual([0, 0.3, 0.6, 0.9]);
  expect([...numericRange(1, 0, 1.999999999)]).toEqual([0, 1]);
  expect([...numericRange(1, 5, 0), ...numericRange(-1, 0, 0.5, true)]).toEqual([]);
});

it("goes on without an end, and repeats with one", () => {
  expect([...take(numericRange(-0.1), 4)]).toEqual([0, -0.1, -0.2, -0.3]);
  expect([...take(numericRange(1, 0, Infinity), 2)]).toEqual([0, 1]);
  expect([...take(numericRange(2, 1, 4, true), 5)]).toEqual([1, 3, 1, 3, 1]);
});
