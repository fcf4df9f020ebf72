import { heapInUse, seeded } from "@ir/testing";
import { NumberTracker } from "@ir/track";
import fc from "fast-check";
import * as ss from "simple-statistics";
import { expect, it } from "vitest";
import { expectClose } from "../test-support/close.js";
import { actionsWith, PlainStore, retentions } from "../test-support/retention.js";

const EMPTY = { total: 0, min: NaN, max: NaN, avg: NaN };

const sample = fc.oneof(
  { weight: 10, arbitrary: fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000) },
  { weight: 3, arbitrary: fc.nat(3) },
  { weight: 1, arbitrary: fc.constantFrom(1e16, -1e12, 1e9 + 1) },
  { weight: 2, arbitrary: fc.constantFrom(NaN, Infinity, -Infinity) },
);

function expectStatistics(tracker, plain, q) {
  const numbers = plain.covered.map(({ value }) => value);
  const stored = plain.stored.map(({ value }) => value);
  const { total, min, max, avg, variance, stdDev } = tracker;
  const { values, timestamps, size, initial, last, seenCount, invalidCount } = tracker;
  expectClose(
    { values, timestamps, size, initial, last, seenCount, invalidCount },
    {
      values: stored,
      timestamps: plain.stored.map(({ at }) => at),
      size: stored.length,
      initial: stored[0],
      last: stored.at(-1),
      seenCount: plain.seenCount,
      invalidCount: plain.invalidCount,
    },
    0,
  );
  if (numbers.length === 0) return expectClose({ total, min, max, avg, variance }, { ...EMPTY, variance: NaN });
  // The tolerance follows the numbers that are covered now, so any residue of earlier ones shows.
  const tolerance = 1e-14 * ss.max(numbers.map(Math.abs));
  const spread = ss.variance(numbers.map((n) => n - numbers[0]));
  expectClose(tracker.getMinMaxAvg(), { min, max, avg }, 0);
  expectClose([min, max], ss.extent(numbers), 0);
  expectClose([total, avg], [ss.sum(numbers), ss.mean(numbers)], tolerance);
  expectClose(variance, spread, 1e-12 * spread);
  expectClose(stdDev, Math.sqrt(spread), 1e-12 * Math.sqrt(spread));
  expectClose(tracker.quantile(q), ss.quantile(stored, q), 100 * tolerance);
  expectClose(tracker.difference(), last - initial, 0);
  expectClose(tracker.relativeDifference(), last / initial, 0);
  expectClose(tracker.normalize(last), min === max ? 0.5 : (last - min) / (max - min));
}

it("holds every statistic to a recomputation, under any mix of limits, waits, trims and resets", () => {
  const property = fc.property(retentions, actionsWith(fc.record({ sample })), fc.nat(100), (options, actions, q) => {
    let time = 0;
    const tracker = new NumberTracker({ ...options, now: () => time });
    const plain = new PlainStore(options);
    for (const action of actions) {
      time += action.wait ?? 0;
      if ("sample" in action) {
        if (Number.isFinite(action.sample)) plain.add(action.sample, time);
        else plain.invalidCount++;
        const result = tracker.seen(action.sample);
        expectClose(result, { total: tracker.total, ...tracker.getMinMaxAvg() }, 0);
      } else if ("trim" in action) {
        plain.trim(action.trim);
        expectClose(tracker.trimStore(action.trim), plain.stored.length);
      } else if (action.reset) {
        plain.reset();
        tracker.reset();
      }
      plain.age(time);
      // Some waits go unread, so that the next sample finds old values still stored.
      if (!(action.wait % 2)) expectStatistics(tracker, plain, q / 100);
    }
  });
  fc.assert(property, seeded(400));
});

it("stays right while a large store grows and shrinks", () => {
  const tracker = new NumberTracker({ storeIntermediate: true });
  let next = 0;
  for (const [added, kept] of [
    [20_000, 19_000],
    [5, 11_000],
    [0, 100],
    [3000, 3099],
    [0, 1],
  ]) {
    for (let i = 0; i < added; i++) tracker.seen(next++);
    tracker.trimStore(kept);
    const expected = Array.from({ length: kept }, (_, i) => next - kept + i);
    expect(tracker.values).toEqual(expected);
    expect([tracker.total, tracker.min, tracker.max]).toEqual([ss.sum(expected), next - kept, next - 1]);
  }
});

it("leaks no sentinel when empty", () => {
  const tracker = new NumberTracker();
  expect(tracker.seen()).toEqual(EMPTY);
  expect(tracker.seen(NaN, null, undefined)).toEqual(EMPTY);
  expect(tracker.invalidCount).toBe(3);
  expect([tracker.difference(), tracker.relativeDifference()]).toEqual([undefined, undefined]);
  expect([tracker.stdDev, tracker.quantile(0.5), tracker.normalize(1)]).toEqual([NaN, NaN, NaN]);
});

it("shows a dead sensor: invalid samples empty a window", () => {
  const tracker = new NumberTracker({ window: 3 });
  expect(tracker.seen(1, 2, 3, NaN, NaN).avg).toBe(3);
  expect(tracker.seen(NaN)).toEqual(EMPTY);
});

it("adds nothing from a call with text in it", () => {
  const tracker = new NumberTracker();
  expect(() => tracker.seen(1, "2")).toThrow('NumberTracker.seen: a sample must be a number, got "2"');
  expect(tracker.seenCount).toBe(0);
});

it.each([{}, { window: 3 }])("has a precise variance far from 0 with %o", (options) => {
  for (const base of [1e9, 4e15]) {
    const tracker = new NumberTracker(options);
    tracker.seen(base + 1, base + 2, base + 3);
    expect(tracker.variance).toBe(2 / 3);
  }
});

it("has no residue after a spike has left the window, wherever the spike falls", () => {
  for (let before = 0; before < 8; before++) {
    const tracker = new NumberTracker({ window: 3 });
    expect(tracker.seen(...Array(before).fill(0.1), 1e16, 1, 2, 3)).toEqual({ total: 6, min: 1, max: 3, avg: 2 });
    expect(tracker.variance).toBe(2 / 3);
  }
});

it("recovers from an overflow once it has left the window", () => {
  const tracker = new NumberTracker({ window: 3 });
  expect(tracker.seen(-1e308, 1e308, 1e308, 1e308)).toEqual({ total: Infinity, min: 1e308, max: 1e308, avg: 1e308 });
  expect(tracker.seen(1, 2, 3).total).toBe(6);
  expect(tracker.variance).toBe(2 / 3);
});

it("does not drift, and keeps the mean between the extremes", () => {
  const tracker = new NumberTracker();
  expect(tracker.seen(0.1, 0.1, 0.1).avg).toBe(0.1);
  for (let i = 3; i < 1e6; i++) tracker.seen(0.1);
  expect([tracker.total, tracker.variance]).toEqual([100_000, 0]);
});

it("clamps what it normalizes", () => {
  const tracker = new NumberTracker();
  tracker.seen(10, 30);
  expect([0, 15, 99].map((value) => tracker.normalize(value))).toEqual([0, 0.25, 1]);
});

it.each([{}, { window: 100 }, { sampleLimit: 100 }])("runs in constant memory with %o", (options) => {
  const tracker = new NumberTracker(options);
  const memory = () => heapInUse() + process.memoryUsage().arrayBuffers;
  const before = memory();
  for (let i = 0; i < 1e6; i++) tracker.seen(i / 3);
  expect(memory() - before).toBeLessThan(2e6);
  expect(tracker.seenCount).toBe(1e6);
});
