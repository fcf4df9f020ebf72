import { asyncMap, buffer, range, take } from "@ir/core";
import {
  asyncProbe,
  collect,
  flush,
  never,
  outcomeOf,
  record,
  seeded,
  settle,
  timeline,
  useFakeClock,
  wait,
} from "@ir/testing";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";

beforeEach(useFakeClock);
afterEach(() => vi.useRealTimers());

const after = (ms) => wait(ms).then(() => ms);
const hundred = () => asyncProbe([...range(0, 100)]);

describe("asyncMap", () => {
  it("keeps every slot busy and never uses one more", async () => {
    const durations = fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 12 });
    await fc.assert(
      fc.asyncProperty(durations, fc.integer({ min: 1, max: 4 }), fc.boolean(), async (list, concurrency, ordered) => {
        const [start, starts] = [performance.now(), []];
        const work = (ms) => after(ms, starts.push(performance.now() - start));
        const results = await settle(collect(asyncMap(list, work, { concurrency, ordered })));
        const slots = Array(concurrency).fill(0);
        const idealStarts = list.map((ms) => (slots.sort((a, b) => a - b)[0] += ms) - ms);
        expect(starts).toEqual(idealStarts);
        expect(ordered ? results : results.sort()).toEqual(ordered ? list : [...list].sort());
      }),
      seeded(80),
    );
  });

  it("gives results as they finish when unordered, also while the source is silent", async () => {
    expect(await record(asyncMap(timeline("30@0 10@0 end@100"), after, { ordered: false }))).toBe(
      "10@10 30@30 end@100",
    );
  });

  it("runs 1,024 at a time by default", async () => {
    const fn = vi.fn(never);
    const stream = asyncMap(range(0, Infinity), fn);
    void stream.next();
    await flush();
    await stream.return();
    expect([fn.mock.calls.length, fn.mock.calls[0][2].aborted]).toEqual([1024, true]);
  });

  it("stays only concurrency ahead of an absent consumer, and limit ahead of a stuck item", async () => {
    const [idle, stuck] = [hundred(), hundred()];
    await asyncMap(idle, String, { concurrency: 3 }).next();
    void asyncMap(stuck, (n) => n || never(), { concurrency: 3, limit: 10 }).next();
    await flush();
    expect([idle.reads, stuck.reads]).toEqual([4, 10]);
  });

  it("gives earlier results before an error, and starts nothing after it", async () => {
    const fn = vi.fn((ms) => (ms < 0 ? Promise.reject("failed") : after(ms)));
    expect(await settle(outcomeOf(asyncMap([30, -1, 5, 5], fn, { concurrency: 2 })))).toEqual({
      items: [30],
      error: "failed",
    });
    expect(fn).toHaveBeenCalledTimes(2);
  });
});

describe("buffer", () => {
  it("reads ahead by its limit", async () => {
    const source = hundred();
    await buffer(source, 5).next();
    await flush();
    expect(source.reads).toBe(6);
  });

  it.each([
    ["dropOldest", "a@0 d@50 end@100"],
    ["dropNewest", "a@0 b@50 end@100"],
    ["error", "a@0 b@50 LIMIT@100"],
    ["wait", "a@0 b@50 c@100 d@150 end@200"],
  ])("follows %s with a slow consumer", async (overflow, expected) => {
    expect(await record(buffer(timeline("a@0 b@10 c@20 d@30 end@40"), { limit: 1, overflow }), 50)).toBe(expected);
  });

  it("can be left beside an endless source", async () => {
    expect(await collect(take(buffer(range(0, Infinity)), 3))).toEqual([0, 1, 2]);
  });
});
