import { record, seeded, timeline } from "@ir/testing";
import { delay } from "@ir/time";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arrivalTimes, arriving, departures } from "../test-support/arrivals.js";
import { onFakeClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  ["a@0 b@10 end@30", "a@100 b@110 end@110"],
  ["a@0 b@10 error@30", "a@100 b@110 error@110"],
  ["a@0 end@300", "a@100 end@300"],
])("turns %s into %s", async (script, expected) => {
  expect(await record(delay(timeline(script), 100))).toBe(expected);
});

it.each([
  ["error", "a@100 b@110 LIMIT@110"],
  ["wait", "a@100 b@110 c@200 end@200"],
  ["dropOldest", "b@110 c@120 end@120"],
  ["dropNewest", "a@100 b@110 end@110"],
])("follows the overflow policy %s", async (overflow, expected) => {
  expect(await record(delay(timeline("a@0 b@10 c@20 end@30"), 100, { limit: 2, overflow }))).toBe(expected);
});

it("shifts every item by the same time, unless the consumer is still busy", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.nat(200), fc.nat(20), async (arrivals, ms, busyMs) => {
    const { indices, times } = await departures(delay(arriving(arrivals), ms), busyMs);
    expect(indices).toEqual([...arrivals.keys()]);
    expect(times).toEqual(arrivals.map((at, i) => Math.max(at + ms, i > 0 ? times[i - 1] + busyMs : 0)));
  });
  await fc.assert(property, seeded());
});
