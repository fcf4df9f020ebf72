import { collect, record, settle, timeline } from "@ir/testing";
import { debounce } from "@ir/time";
import { expect, it } from "vitest";
import { blocking, onFakeClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  [{}, "a@0 b@10 c@100 end@120", "b@60 c@120 end@120"],
  [{}, "a@0 b@10 error@20", "b@20 error@20"],
  [{}, "a@0 b@50 end@900", "a@50 b@100 end@900"],
  [{ maxWait: 100 }, "a@0 b@30 c@60 d@90 e@120 end@900", "d@100 e@170 end@900"],
  [{ maxWait: 20 }, "a@0 b@10 c@30 end@900", "b@20 c@50 end@900"],
  [{ maxWait: 0 }, "a@0 b@10 end@900", "a@0 b@10 end@900"],
  [{ leading: true }, "a@0 end@900", "a@0 end@900"],
  [{ leading: true }, "a@0 b@10 c@20 d@200 end@900", "a@0 c@70 d@200 end@900"],
  [{ leading: true }, "a@0 b@10 c@60 d@60 end@900", "a@0 b@60 c@60 d@110 end@900"],
  [{ leading: true, maxWait: 70 }, "a@0 b@30 c@60 d@90 e@120 end@900", "a@0 d@100 e@170 end@900"],
])("%j turns %s into %s", async (options, script, expected) => {
  expect(await record(debounce(timeline(script), 50, options))).toBe(expected);
});

it("holds the latest item until the end at Infinity", async () => {
  expect(await record(debounce(timeline("a@0 b@10 end@5000"), Infinity))).toBe("b@5000 end@5000");
});

it("keeps an item that fell due while the consumer was busy", async () => {
  expect(await record(debounce(timeline("a@0 b@60 c@240 end@900"), 50), 200)).toBe("a@50 b@250 c@450 end@900");
});

it("builds up no backlog for a busy consumer", async () => {
  const source = timeline("a@0 b@100 c@200 d@300 e@400 end@450");
  expect(await record(debounce(source, 50), 500)).toBe("a@50 d@550 e@1050 end@1550");
});

it("meets maxWait although the source never yields", async () => {
  expect(await settle(collect(debounce(blocking(10, 30), 50, { maxWait: 100 })))).toEqual([4, 8, 10]);
});

it("sees the quiet of a source that blocks", async () => {
  expect(await settle(collect(debounce(blocking(3, 60), 50)))).toEqual([1, 2, 3]);
});
