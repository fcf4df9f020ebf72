import { asList, repeat, toArray } from "@ir/core";
import { asyncOf, settle, syncProbe, timeline, useFakeClock } from "@ir/testing";
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.useRealTimers());

it("ends a silent source after elapsed, and closes it", async () => {
  useFakeClock();
  const source = timeline("a@10 b@20 c@200");
  expect(await settle(toArray(source, { elapsed: 100 }))).toEqual(["a", "b"]);
  expect([performance.now(), source.closes, vi.getTimerCount()]).toEqual([100, 1, 0]);
});

it.each([(source) => source, asyncOf])("ends a source that never yields, keeping all that it read", async (kind) => {
  useFakeClock();
  const source = syncProbe([...repeat(100, 0)], {
    log: { push: () => vi.spyOn(performance, "now").mockReturnValue(source.reads * 10) },
  });
  const items = await toArray(kind(source), { elapsed: 45 });
  vi.restoreAllMocks();
  expect([items.length, source.reads]).toEqual([5, 5]);
});

it("asList turns a sync source's error into a rejection", async () => {
  await expect(asList(syncProbe([], { after: { throws: "broken" } }))).rejects.toBe("broken");
});
