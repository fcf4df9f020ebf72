import { record, seeded, timeline } from "@ir/testing";
import { minInterval } from "@ir/time";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arrivalTimes, arriving, departures, gapsOf } from "../test-support/arrivals.js";
import { onFakeClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  ["a@0 b@10 c@20 end@30", "a@0 b@100 c@200 end@200"],
  ["a@0 b@10 error@20", "a@0 b@100 error@100"],
  ["a@0 b@450 c@450 d@450 end@450", "a@0 b@450 c@550 d@650 end@650"],
  ["a@5 end@6", "a@5 end@6"],
])("turns %s into %s", async (script, expected) => {
  expect(await record(minInterval(timeline(script), 100))).toBe(expected);
});

it("counts the consumer's time towards the interval", async () => {
  expect(await record(minInterval(["a", "b"], 100), 60)).toBe("a@0 b@100 end@160");
});

it("loses nothing and keeps the spacing", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.nat(60), fc.nat(40), async (arrivals, ms, busyMs) => {
    const { indices, times } = await departures(minInterval(arriving(arrivals), ms), busyMs);
    expect(indices).toEqual([...arrivals.keys()]);
    expect(gapsOf(times).filter((gap) => gap < ms)).toEqual([]);
  });
  await fc.assert(property, seeded());
});
