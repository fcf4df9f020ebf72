import { fill, fromArray, fromFunction, fromFunctionAwaited, fromList, maybe, range, take } from "@ir/core";
import { collect, record, seeded, useFakeClock, wait } from "@ir/testing";
import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.useRealTimers());

it.each([
  [
    [0, 3],
    [0, 1, 2],
  ],
  [
    [3, 0],
    [3, 2, 1],
  ],
  [
    [5, 0, -2],
    [5, 3, 1],
  ],
  [[0, 5, -1], []],
  [[2, 2], []],
  [
    [0, 2.1, 0.7],
    [0, 0.7, 1.4],
  ],
  [
    [0.3, -0.1, -0.1],
    [0.3, 0.2, 0.1, 0],
  ],
])("range of %j is %j", (args, expected) => {
  expect([...range(...args)]).toEqual(expected);
});

it("range gives the decimals that a person would write", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: 1, max: 99 }),
      fc.nat(50),
      fc.nat(6),
      (start, step, count, places) => {
        const decimal = (units) => Number(`${units}e-${places}`);
        const expected = Array.from({ length: count }, (_, i) => decimal(start + i * step));
        expect([...range(decimal(start), decimal(start + count * step), decimal(step))]).toEqual(expected);
      },
    ),
    seeded(),
  );
});

it("range by 1/n has n items up to 1", () => {
  for (let n = 1; n < 300; n++) expect([...range(0, 1, 1 / n)]).toHaveLength(n);
});

it("fill passes each value to the next call", () => {
  expect([...fill(3, (offset, previous) => `${previous}${offset}`)]).toEqual([
    "undefined0",
    "undefined01",
    "undefined012",
  ]);
});

it("maybe is empty only for null and undefined", () => {
  expect([null, undefined, 0, "", false].flatMap((value) => [...maybe(value)])).toEqual([0, "", false]);
});

it("fromArray waits between items only", async () => {
  useFakeClock();
  expect(await record(fromArray(["a", "b", "c"], 100))).toBe("a@0 b@100 c@200 end@200");
});

it("fromList awaits promises as for await does", async () => {
  expect(await fromList([Promise.resolve(1)]).next()).toEqual({ done: false, value: 1 });
});

it("fromFunction and fromFunctionAwaited call only for items that are asked for, one at a time", async () => {
  let calls = 0;
  expect([
    ...take(
      fromFunction(() => ++calls),
      2,
    ),
  ]).toEqual([1, 2]);
  const stream = fromFunctionAwaited(async () => {
    const mine = ++calls;
    await wait(1);
    return [mine, calls];
  });
  expect(await Promise.all([collect(take(stream, 2))])).toEqual([
    [
      [3, 3],
      [4, 4],
    ],
  ]);
  expect(calls).toBe(4);
});
