import { seeded } from "@ir/testing";
import { oneEuro } from "@ir/track";
import { OneEuroFilter } from "1eurofilter";
import fc from "fast-check";
import { expect, it } from "vitest";

it("equals its authors' implementation, at uneven and repeated times too", () => {
  const hundredths = (min, max) => fc.integer({ min, max }).map((n) => n / 100);
  const options = fc.record({ minCutoff: hundredths(1, 500), beta: hundredths(0, 100), dCutoff: hundredths(1, 500) });
  const steps = fc.array(fc.tuple(fc.nat(40), hundredths(-1e5, 1e5)), { size: "medium" });
  const property = fc.property(options, steps, ({ minCutoff, beta, dCutoff }, rest) => {
    let time = 1000;
    const ours = oneEuro({ minCutoff, beta, dCutoff, now: () => time });
    const theirs = new OneEuroFilter(60, minCutoff, beta, dCutoff);
    for (const [wait, sample] of [[0, 1], [8, 2], ...rest]) {
      time += wait;
      expect(ours(sample)).toBeCloseTo(theirs.filter(sample, time / 1000), 6);
    }
  });
  fc.assert(property, seeded());
});

it("has the authors' defaults", () => {
  let time = 0;
  const theirs = new OneEuroFilter(50);
  const samples = [0, 10, -4, 7];
  const expected = samples.map((sample) => expect.closeTo(theirs.filter(sample), 10));
  expect(samples.map(oneEuro({ now: () => (time += 20) }))).toEqual(expected);
});

it("holds its first sample until time has passed", () => {
  expect([1, 5, 9].map(oneEuro({ now: () => 0 }))).toEqual([1, 1, 1]);
});
