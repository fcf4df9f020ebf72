import { seeded } from "@ir/testing";
import { movingAverage } from "@ir/track";
import fc from "fast-check";
import { mean } from "simple-statistics";
import { expect, it } from "vitest";
import { expectClose } from "../test-support/close.js";

it("equals the mean of the last samples", () => {
  const sample = fc.oneof(fc.nat(4), fc.double({ min: -1000, max: 1000, noNaN: true }));
  const samples = fc.array(sample, { maxLength: 200, size: "max" });
  const property = fc.property(fc.integer({ min: 1, max: 40 }), samples, (size, input) => {
    const expected = input.map((_, index) => mean(input.slice(0, index + 1).slice(-size)));
    expectClose(input.map(movingAverage(size)), expected);
  });
  fc.assert(property, seeded());
});

it("has no residue after a spike has left", () => {
  expect([0.1, 1e16, 1, 2].map(movingAverage(2)).at(-1)).toBe(1.5);
});
