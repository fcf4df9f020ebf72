import { collect, settle, timeline } from "@ir/testing";
import { timestamp } from "@ir/time";
import { expect, it, vi } from "vitest";
import { onFakeClock } from "../test-support/clock.js";

onFakeClock();

it("stamps each item on the monotonic clock", async () => {
  setTimeout(() => vi.setSystemTime(0), 10);
  expect(await settle(collect(timestamp(timeline("a@0 b@30 end@40"))))).toEqual([
    { value: "a", at: 0 },
    { value: "b", at: 30 },
  ]);
});
