import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { never, record, settle, timeline, useFakeClock } from "@ir/testing";

beforeEach(useFakeClock);
afterEach(() => vi.useRealTimers());

it.each(["a@0 b@10 end@30", "a@5 error@5"])("records %s as it was scripted", async (script) => {
  expect(await record(timeline(script))).toBe(script);
});

it("shows a busy consumer in the times", async () => {
  expect(await record(timeline("a@0 b@10 end@10"), 25)).toBe("a@0 b@25 end@50");
});

it("fails on a promise that nothing can settle", async () => {
  await expect(settle(never())).rejects.toThrow("never settles");
});
