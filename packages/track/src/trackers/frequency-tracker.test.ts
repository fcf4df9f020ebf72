import { seeded } from "@ir/testing";
import { FrequencyTracker } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";

it("counts as a recount does", () => {
  const keys = ["a", "__proto__", "1", 1, NaN, undefined];
  const property = fc.property(fc.array(fc.constantFrom(...keys), { size: "medium" }), (values) => {
    const tracker = new FrequencyTracker();
    tracker.add("before the reset");
    tracker.reset();
    tracker.add(...values);
    const countOf = (key) => values.filter((value) => Object.is(value, key)).length;
    for (const key of keys) {
      expect(tracker.frequencyOf(key)).toBe(countOf(key));
      expect(tracker.relativeFrequencyOf(key)).toBe(countOf(key) / values.length || 0);
    }
    const distinct = [...new Set(values)].sort((a, b) => countOf(b) - countOf(a));
    expect(new Map(tracker.entries())).toEqual(new Map(distinct.map((key) => [key, countOf(key)])));
    expect(tracker.entries().map(([, count]) => count)).toEqual(distinct.map(countOf).sort((a, b) => b - a));
    expect(tracker.size).toBe(distinct.length);
  });
  fc.assert(property, seeded());
});

it("lists equal counts in the order of first occurrence", () => {
  const tracker = new FrequencyTracker();
  tracker.add("b", "a", "c", "c");
  expect(tracker.entries().map(([key]) => key)).toEqual(["c", "b", "a"]);
});
