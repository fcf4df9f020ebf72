import { concat, map } from "@ir/core";
import { asyncProbe, flush, record, seeded, timeline } from "@ir/testing";
import { batch } from "@ir/time";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arrivalTimes, arriving, departures } from "../test-support/arrivals.js";
import { blocking, onFakeClock } from "../test-support/clock.js";

onFakeClock();

const joined = (source, options) => map(batch(source, options), (items) => items.join(""));

it.each([
  [{ size: 2, ms: 50 }, "a@0 b@10 c@20 d@90 end@95", "ab@10 c@70 d@95 end@95"],
  [{ size: 2, ms: 50 }, "a@0 error@10", "a@10 error@10"],
  [{ size: 2 }, "a@0 b@5000 end@9000", "ab@5000 end@9000"],
  [{ ms: 50 }, "a@30 b@70 c@90 end@900", "ab@80 c@140 end@900"],
  [{ ms: 50 }, "end@900", "end@900"],
  [{ ms: 50, limit: 2 }, "a@0 b@1 c@2 end@90", "ab@2 LIMIT@2"],
  [{ ms: 50, limit: 2, overflow: "wait" }, "a@0 b@1 c@2 end@90", "ab@1 c@52 end@90"],
  [{ ms: 50, limit: 2, overflow: "dropOldest" }, "a@0 b@1 c@2 end@90", "bc@50 end@90"],
  [{ ms: 50, limit: 2, overflow: "dropNewest" }, "a@0 b@1 c@2 end@90", "ab@50 end@90"],
])("%j turns %s into %s", async (options, script, expected) => {
  expect(await record(joined(timeline(script), options))).toBe(expected);
});

it("times and fills a batch while the consumer is busy", async () => {
  const source = timeline("a@0 b@60 c@150 d@160 e@170 end@900");
  expect(await record(joined(source, { size: 3, ms: 50 }), 200)).toBe("a@50 bcd@250 e@450 end@900");
});

it("reads one batch ahead and no more", async () => {
  const source = asyncProbe(Array(20).fill(0));
  const stream = batch(source, { size: 3 });
  await stream.next();
  await flush();
  expect(source.reads).toBe(6);
  await stream.return();
});

it("meets its deadline although the source never yields", async () => {
  expect(await record(joined(blocking(7, 25), { ms: 50 }))).toMatch(/^123@\d+ 456@\d+ 7@175 end/);
});

it("is at most seven items late when a flood turns into a source that blocks", async () => {
  const source = concat(["a", "b", "c"], blocking(12, 60));
  expect(await record(joined(source, { ms: 50 }))).toMatch(/^abc1\d{0,7}@/);
});

it("loses nothing, and no batch is empty, too large or late", async () => {
  const property = fc.asyncProperty(arrivalTimes, fc.integer({ min: 1, max: 6 }), fc.nat(99), async (at, size, ms) => {
    const batches = [];
    const noted = map(batch(arriving(at), { size, ms }), (items) => (batches.push(items), items));
    const { indices, times } = await departures(noted);
    expect(indices).toEqual([...at.keys()]);
    batches.forEach((items, i) => {
      expect(items.length).toSatisfy((length) => length >= 1 && length <= size);
      expect(times[i]).toBe(items.length === size ? at[items.at(-1)] : Math.min(at[items[0]] + ms, at.at(-1)));
    });
  });
  await fc.assert(property, seeded());
});
