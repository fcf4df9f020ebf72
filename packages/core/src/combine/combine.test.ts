import { combineLatestToArray, concat, filter, merge, range, repeat, switchMap, take, zip } from "@ir/core";
import {
  asyncOf,
  asyncProbe,
  collect,
  flush,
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

describe("merge", () => {
  it("gives each item at its own time", async () => {
    const times = fc.array(fc.nat(50), { maxLength: 4 }).map((list) => list.sort((a, b) => a - b));
    await fc.assert(
      fc.asyncProperty(fc.array(times, { maxLength: 4 }), async (lists) => {
        const scripts = lists.map((list, source) => list.map((at, i) => `${source}.${i}@${at}`));
        const events = (await record(merge(...scripts.map((script) => timeline(`${script.join(" ")} end@50`))))).split(
          " ",
        );
        expect(scripts.map((_, source) => events.filter((event) => event.startsWith(`${source}.`)))).toEqual(scripts);
      }),
      seeded(60),
    );
  });

  it("takes turns, so that an endless source crowds nobody out", async () => {
    expect(await collect(take(merge(repeat(Infinity, "a"), repeat(Infinity, "b"), ["c"]), 6))).toEqual([..."abcaba"]);
    expect(await collect(take(filter(merge(repeat(Infinity, 0), asyncOf([1, 2])), Boolean), 2))).toEqual([1, 2]);
  });

  it("reports an error beside endless sources, and closes the others", async () => {
    const silent = asyncProbe([], { after: "silence" });
    const failing = asyncProbe([], { after: { throws: "broken" } });
    expect((await outcomeOf(merge(range(0, Infinity), range(0, Infinity), silent, failing))).error).toBe("broken");
    expect(silent.closes).toBe(1);
  });
});

it("merge, concat and zip of nothing are empty", async () => {
  expect(await Promise.all([merge(), concat(), zip()].map(collect))).toEqual([[], [], []]);
});

it("concat closes the sources that it never reached", async () => {
  const later = asyncProbe([2]);
  await collect(take(concat([1], later), 1));
  expect([later.reads, later.closes]).toEqual([0, 1]);
});

it("zip ends with the shortest, even while another source is silent", async () => {
  const silent = timeline("a@5");
  expect(await record(zip(silent, timeline("x@10 end@20")))).toBe('["a","x"]@10 end@20');
  expect(silent.closes).toBe(1);
});

it.each([
  [undefined, '["a",null]@0 ["a","x"]@10 ["a","y"]@30 end@40'],
  ["break", '["a",null]@0 ["a","x"]@10 end@20'],
])("combineLatestToArray with onSourceDone %s", async (onSourceDone, expected) => {
  expect(
    await record(combineLatestToArray([timeline("a@0 end@20"), timeline("x@10 y@30 end@40")], { onSourceDone })),
  ).toBe(expected);
});

describe("switchMap", () => {
  it("closes and signals the stale source, and lets the last one finish", async () => {
    const [inners, signals] = [[], []];
    const stream = switchMap(timeline("a@0 b@25 end@30"), (name, index, signal) => {
      signals.push(signal);
      return (inners[index] = timeline(`${name}1@10 ${name}2@20 ${name}3@30 end@40`));
    });
    expect(await record(stream)).toBe("a1@10 a2@20 b1@35 b2@45 b3@55 end@65");
    expect([inners.map((inner) => inner.closes), signals[0].aborted]).toEqual([[1, 0], true]);
  });

  it("closes a source that is promised too late, and ignores a stale failure", async () => {
    const late = asyncProbe(["late"]);
    const answers = {
      a: () => wait(50).then(() => late),
      b: () => wait(50).then(() => Promise.reject("stale")),
      c: async () => ["c"],
    };
    expect(await record(switchMap(timeline("a@0 b@10 c@20 end@100"), (name) => answers[name]()))).toBe("c@20 end@100");
    await flush();
    expect([late.reads, late.closes]).toEqual([0, 1]);
  });

  it("does not hold the source's error behind a silent inner source", async () => {
    expect(await record(switchMap(timeline("a@0 error@20"), () => timeline("x@10")))).toBe("x@10 error@20");
  });

  it("names a result that is not a source", async () => {
    await expect(settle(collect(switchMap([1], async () => "text")))).rejects.toThrow("switchMap: fn's result must be");
  });
});
