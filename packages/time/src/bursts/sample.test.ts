import { record, timeline } from "@ir/testing";
import { sample } from "@ir/time";
import { expect, it } from "vitest";
import { blocking, onFakeClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  [100, "a@10 b@60 c@250 d@320 end@330", "b@100 c@300 d@330 end@330"],
  [100, "a@0 end@500", "a@100 end@500"],
  [100, "a@10 error@20", "a@20 error@20"],
  [0, "a@10 b@20 end@30", "a@10 b@20 end@30"],
  [Infinity, "a@10 b@20 end@30", "b@30 end@30"],
])("at %d turns %s into %s", async (ms, script, expected) => {
  expect(await record(sample(timeline(script), ms))).toBe(expected);
});

it("gives a busy consumer the latest item alone", async () => {
  expect(await record(sample(timeline("a@10 b@150 c@250 d@340 end@900"), 100), 250)).toBe("a@100 d@350 end@900");
});

it("keeps ticking although the source never yields", async () => {
  expect(await record(sample(blocking(9, 30), 100))).toMatch(/^4@\d+ 7@\d+ 9@270 end/);
});
