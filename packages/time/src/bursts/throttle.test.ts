import { record, seeded, timeline, wait } from "@ir/testing";
import { throttle } from "@ir/time";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arrivalTimes, arriving, departures, gapsOf } from "../test-support/arrivals.js";
import { blocking, onFakeClock } from "../test-support/clock.js";

onFakeClock();

const join = (items) => items.join("");

it.each([
  [100, "a@0 b@10 c@20 end@30", "a@0 c@100 end@100", "a@0 bc@100 end@100"],
  [100, "a@0 b@10 c@20 error@30", "a@0 c@100 error@100", "a@0 bc@100 error@100"],
  [100, "a@0 b@90 c@110 d@120 end@130", "a@0 b@100 d@200 end@200", "a@0 b@100 cd@200 end@200"],
  [100, "a@0 b@150 c@160 end@900", "a@0 b@150 c@250 end@900", "a@0 b@150 c@250 end@900"],
  [100, "a@0 end@30", "a@0 end@30", "a@0 end@30"],
  [Infinity, "a@0 b@10 c@20 end@30", "a@0 c@30 end@30", "a@0 bc@30 end@30"],
])("at %d turns %s into %s", async (ms, script, latest, merged) => {
  expect(await record(throttle(timeline(script), ms))).toBe(latest);
  expect(await record(throttle(timeline(script), ms, join))).toBe(merged);
});

it("passes every output through merge, and awaits it", async () => {
  const count = (items) => wait(5).then(() => items.length);
  expect(await record(throttle(timeline("a@0 b@10 c@20 end@30"), 100, count))).toBe("1@5 2@105 end@105");
});

it("grows one batch while the consumer is busy", async () => {
  const script = "a@0 b@50 c@150 d@250 e@360 end@400";
  expect(await record(throttle(timeline(script), 100, join), 350)).toBe("a@0 bcd@350 e@700 end@1050");
  expect(await record(throttle(timeline(script), 100), 350)).toBe("a@0 d@350 e@700 end@1050");
});

it.each([
  ["error", "a@0 bc@100 LIMIT@100"],
  ["wait", "a@0 bc@100 d@200 end@200"],
  ["dropOldest", "a@0 cd@100 end@100"],
  ["dropNewest", "a@0 bc@100 end@100"],
])("follows the overflow policy %s", async (overflow, expected) => {
  expect(await record(throttle(["a", "b", "c", "d"], 100, join, { limit: 2, overflow }))).toBe(expected);
});

it("closes its windows although the source never yields", async () => {
  expect(await record(throttle(blocking(9, 30), 100))).toMatch(/^1@\d+ 5@\d+ 9@270 end/);
});

it("with a merge loses nothing, and keeps the spacing", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.nat(99), fc.nat(60), async (arrivals, ms, busyMs) => {
    const { indices, times } = await departures(throttle(arriving(arrivals), ms, String), busyMs);
    expect(indices).toEqual([...arrivals.keys()]);
    expect(gapsOf(times).filter((gap) => gap < ms)).toEqual([]);
  });
  await fc.assert(property, seeded());
});
