import { seeded } from "@ir/testing";
import { count, minMaxAvg } from "@ir/track";
import fc from "fast-check";
import * as ss from "simple-statistics";
import { expect, it } from "vitest";
import { expectClose } from "../test-support/close.js";

it("equals a recomputation from the finite numbers", () => {
  const property = fc.property(fc.array(fc.double({ min: -1e6, max: 1e6, noNaN: true }), { minLength: 1 }), (all) => {
    const expected = { min: ss.min(all), max: ss.max(all), avg: ss.mean(all), total: ss.sum(all) };
    expectClose(minMaxAvg([NaN, ...all, Infinity]), expected, 1e-8);
  });
  fc.assert(property, seeded());
});

it("takes millions of numbers, or none", () => {
  expect(minMaxAvg(count(3e6, 1))).toEqual({ min: 1, max: 3e6, avg: 1_500_000.5, total: 4_500_001_500_000 });
  expect(minMaxAvg(count(0))).toEqual({ min: NaN, max: NaN, avg: NaN, total: 0 });
});
