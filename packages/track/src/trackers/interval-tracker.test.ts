import { IntervalTracker } from "@ir/track";
import { expect, it } from "vitest";

function marked(times, options) {
  let time = 0;
  const tracker = new IntervalTracker({ ...options, now: () => time });
  for (time of times) tracker.mark();
  return tracker;
}

it("adds no sample for the first mark, also at clock reading 0", () => {
  expect(marked([]).lastMark).toBeUndefined();
  expect(marked([0])).toMatchObject({ lastMark: 0, size: 0, avg: NaN, invalidCount: 0 });
  expect(marked([0, 400, 1000])).toMatchObject({ lastMark: 1000, values: [400, 600], timestamps: [400, 1000] });
});

it("returns the statistics from mark()", () => {
  expect(marked([0, 10]).mark()).toEqual({ total: 10, min: 0, max: 10, avg: 5 });
});

it("starts over after reset()", () => {
  const tracker = marked([0, 10]);
  tracker.reset();
  expect(tracker.lastMark).toBeUndefined();
  expect(tracker.mark().avg).toBeNaN();
});

it("loses no gap to resetAfterSamples", () => {
  expect(marked([0, 1, 3, 6, 10, 15], { resetAfterSamples: 2 }).values).toEqual([4, 5]);
});
