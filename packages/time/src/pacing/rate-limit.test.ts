import { record, seeded, timeline } from "@ir/testing";
import { rateLimit } from "@ir/time";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arrivalTimes, arriving, departures } from "../test-support/arrivals.js";
import { onFakeClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  [2, "a@0 b@90 c@101 d@102 end@103", "a@0 b@90 c@101 d@190 end@190"],
  [2, "a@0 b@0 c@0 d@0 e@0 error@0", "a@0 b@0 c@100 d@100 e@200 error@200"],
  [Infinity, "a@0 b@0 c@0 end@0", "a@0 b@0 c@0 end@0"],
])("%d per 100 turns %s into %s", async (count, script, expected) => {
  expect(await record(rateLimit(timeline(script), count, 100))).toBe(expected);
});

it("gives every item at the first moment that the rate and the consumer allow", async () => {
  const counts = fc.integer({ min: 1, max: 5 });
  const property = fc.asyncProperty(
    arrivalTimes,
    counts,
    fc.nat(99),
    fc.nat(20),
    async (arrivals, count, ms, busyMs) => {
      const { indices, times } = await departures(rateLimit(arriving(arrivals), count, ms), busyMs);
      expect(indices).toEqual([...arrivals.keys()]);
      const after = (index, waitMs) => (index < 0 ? 0 : times[index] + waitMs);
      expect(times).toEqual(arrivals.map((at, i) => Math.max(at, after(i - count, ms), after(i - 1, busyMs))));
    },
  );
  await fc.assert(property, seeded());
});
