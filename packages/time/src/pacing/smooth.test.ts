import { flush, record, seeded, timeline } from "@ir/testing";
import { smooth } from "@ir/time";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { arrivalTimes, arriving, departures, gapsOf } from "../test-support/arrivals.js";
import { onFakeClock, stallableClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  [20, 100, "a@0 b@0 c@0 end@0", "a@0 b@20 c@40 end@40"],
  [20, 100, "a@0 b@0 c@0 error@0", "a@0 b@20 c@40 error@40"],
  [20, 30, "a@0 b@0 c@0 d@0 end@0", "a@0 b@10 c@20 d@30 end@30"],
  [20, 100, "a@0 b@5 c@500 d@500 end@600", "a@0 b@20 c@500 d@520 end@600"],
  [20, 30, "a@0 b@0 c@0 d@0 e@25 end@25", "a@0 b@10 c@20 d@30 e@50 end@50"],
  [20, 0, "a@0 b@0 c@7 end@7", "a@0 b@0 c@7 end@7"],
  [0, 100, "a@0 b@0 c@7 end@7", "a@0 b@0 c@7 end@7"],
  [20, Infinity, "a@0 b@0 c@0 end@0", "a@0 b@20 c@40 end@40"],
  [Infinity, 90, "a@0 b@0 c@0 d@0 end@0", "a@0 b@30 c@60 d@90 end@90"],
])("at %d ms with a lag of %d turns %s into %s", async (intervalMs, maxLagMs, script, expected) => {
  expect(await record(smooth(timeline(script), { intervalMs, maxLagMs }))).toBe(expected);
});

it("spreads a large burst evenly, also when a late item follows it", async () => {
  const arrivals = [...Array(101).fill(0), 400];
  const { times } = await departures(smooth(arriving(arrivals), { intervalMs: 20, maxLagMs: 500 }));
  expect(gapsOf(times)).toEqual([...Array(100).fill(5), 20]);
});

it("lets no clump out when a burst arrives late in an interval", async () => {
  const arrivals = [0, 0, ...Array(50).fill(99)];
  const stream = smooth(arriving(arrivals), { intervalMs: 100, maxLagMs: 200 });
  await stream.next();
  await vi.advanceTimersByTimeAsync(99);
  expect((await departures(stream)).times).toEqual(Array.from({ length: 51 }, (_, index) => index * 4));
});

it("gives all that is due at once when a 10 ms timer fires after 1,000 ms", async () => {
  const stall = stallableClock();
  void flush().then(() => stall(990));
  const { times } = await departures(smooth([...Array(103).keys()], { intervalMs: 10, maxLagMs: 5000 }));
  expect(times).toEqual([0, ...Array(100).fill(1000), 1010, 1020]);
});

it.each([
  ["error", "a@0 b@20 c@40 LIMIT@40"],
  ["wait", "a@0 b@20 c@40 d@60 end@60"],
  ["dropOldest", "a@0 c@20 d@40 end@40"],
  ["dropNewest", "a@0 b@20 c@40 end@40"],
])("follows the overflow policy %s", async (overflow, expected) => {
  expect(await record(smooth(["a", "b", "c", "d"], { limit: 2, overflow }))).toBe(expected);
});

it("loses nothing, holds no item too long, and is never slower than its interval", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.nat(60), fc.nat(200), async (arrivals, intervalMs, maxLagMs) => {
    const { indices, times } = await departures(smooth(arriving(arrivals), { intervalMs, maxLagMs }));
    expect(indices).toEqual([...arrivals.keys()]);
    arrivals.forEach((at, i) => {
      expect(times[i]).toBeLessThanOrEqual(at + maxLagMs);
      expect(times[i]).toBeLessThanOrEqual(Math.max(at, i > 0 ? times[i - 1] + intervalMs : 0));
    });
  });
  await fc.assert(property, seeded(500));
});

it("does not hurry while the interval keeps every item within the lag", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.nat(60), async (arrivals, intervalMs) => {
    let previous = -Infinity;
    const unhurried = arrivals.map((at) => (previous = Math.max(at, previous + intervalMs)));
    const maxLagMs = Math.max(0, ...unhurried.map((at, i) => at - arrivals[i]));
    expect((await departures(smooth(arriving(arrivals), { intervalMs, maxLagMs }))).times).toEqual(unhurried);
  });
  await fc.assert(property, seeded());
});

it("is late for a busy consumer only while that is busy", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.nat(200), fc.nat(40), async (arrivals, maxLagMs, busyMs) => {
    const { indices, times } = await departures(smooth(arriving(arrivals), { maxLagMs }), busyMs);
    expect(indices).toEqual([...arrivals.keys()]);
    expect(times.filter((at, i) => at > arrivals[i] + maxLagMs && at !== times[i - 1] + busyMs)).toEqual([]);
  });
  await fc.assert(property, seeded());
});
