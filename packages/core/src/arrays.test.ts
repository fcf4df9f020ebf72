import * as ir from "@ir/core";
import { asyncOf, collect, seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";

const test = (n, index) => (n + index) % 3 !== 0;
const fold = (total, n, index) => total * 2 + n + index;
const cut = (array, predicate) => [...array.map(predicate), false].indexOf(false);
const windows = (array, size) => array.map((_, i) => array.slice(i, i + size)).filter((w) => w.length === size);

/** For each operator: its arguments and the same work by array methods, given a size and two indices. */
const operators = {
  map: () => [[fold.bind(null, 1)], (a) => a.map((n, i) => fold(1, n, i))],
  filter: () => [[test], (a) => a.filter(test)],
  reject: () => [[test], (a) => a.filter((n, i) => !test(n, i))],
  flatMap: () => [[(n, i) => (n % 2 ? [n, [i]] : n)], (a) => a.flatMap((n, i) => (n % 2 ? [n, [i]] : n))],
  scan: () => [[fold, 5], (a) => a.map((_, i) => a.slice(0, i + 1).reduce(fold, 5))],
  take: (size) => [[size - 1], (a) => a.slice(0, size - 1)],
  drop: (size) => [[size - 1], (a) => a.slice(size - 1)],
  takeWhile: () => [[test], (a) => a.slice(0, cut(a, test))],
  dropWhile: () => [[test], (a) => a.slice(cut(a, test))],
  slice: (_, start = 0, end) => [[start, end], (a) => a.slice(start, end)],
  first: () => [[], (a) => a.slice(0, 1)],
  head: () => [[], (a) => a.slice(0, 1)],
  last: () => [[], (a) => a.slice(-1)],
  tail: () => [[], (a) => a.slice(1)],
  initial: () => [[], (a) => a.slice(0, -1)],
  chunks: (size) => [[size], (a) => a.flatMap((_, i) => (i % size ? [] : [a.slice(i, i + size)]))],
  aperture: (size) => [[size], (a) => windows(a, size)],
  pairs: () => [[], (a) => windows(a, 2)],
  unique: () => [[], (a) => [...new Set(a)]],
  uniqueByValue: () => [
    [(n) => ({ rest: n % 3 })],
    (a) => a.filter((n, i) => a.findIndex((m) => m % 3 === n % 3) === i),
  ],
  max: () => [[], (a) => a.filter((n, i) => n > Math.max(...a.slice(0, i)))],
  min: () => [[], (a) => a.filter((n, i) => n < Math.min(...a.slice(0, i)))],
  buffer: (size) => [[size], (a) => a],
  asyncMap: (size) => [[test, { concurrency: size }], (a) => a.map(test)],
};

const results = {
  toArray: (size) => [[{ limit: size - 1 }], (a) => a.slice(0, size - 1)],
  find: () => [[test], (a) => a.find(test)],
  some: () => [[test], (a) => a.some(test)],
  every: () => [[test], (a) => a.every(test)],
  reduce: () => [[fold, 5], (a) => a.reduce(fold, 5)],
};

const index = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -9, max: 9 }) },
  fc.constantFrom(undefined, Infinity, -Infinity),
);
const inputs = [fc.array(fc.nat(9), { maxLength: 8 }), fc.integer({ min: 1, max: 5 }), index, index];
const promising = (arg) => (typeof arg === "function" ? async (...args) => arg(...args) : arg);

it.each(Object.entries({ ...operators, ...results }))("%s agrees with array methods", async (name, describe) => {
  const read = name in results ? (result) => result : collect;
  await fc.assert(
    fc.asyncProperty(...inputs, async (array, ...numbers) => {
      const [args, byArray] = describe(...numbers);
      expect(await read(ir[name](array, ...args))).toEqual(byArray(array));
      expect(await read(ir[name](...args.map(promising))(asyncOf(array)))).toEqual(byArray(array));
    }),
    seeded(name === "slice" ? 1500 : 60),
  );
});

it("zip, concat, unique and equals agree with array methods on any mix of sync and async sources", async () => {
  const source = fc.tuple(fc.array(fc.nat(1), { maxLength: 3 }), fc.boolean());
  await fc.assert(
    fc.asyncProperty(fc.array(source, { minLength: 2, maxLength: 4 }), async (described) => {
      const arrays = described.map(([array]) => array);
      const sources = () => described.map(([array, async]) => (async ? asyncOf(array) : array));
      const length = Math.min(...arrays.map((array) => array.length));
      expect(await collect(ir.zip(...sources()))).toEqual(Array.from({ length }, (_, i) => arrays.map((a) => a[i])));
      expect(await collect(ir.concat(...sources()))).toEqual(arrays.flat());
      expect(await collect(ir.unique(...sources()))).toEqual([...new Set(arrays.flat())]);
      expect(await ir.equals(...sources().slice(0, 2))).toBe(arrays[0].join() === arrays[1].join());
      expect(Symbol.asyncIterator in ir.concat(...sources())).toBe(described.some(([, async]) => async));
    }),
    seeded(),
  );
});

it("reduce and scan start from the first item without an initial value, but not for an undefined one", () => {
  expect(ir.reduce([1, 2, 3], fold)).toBe([1, 2, 3].reduce(fold));
  expect([...ir.scan((a, b) => a + b)([1, 2, 3])]).toEqual([1, 3, 6]);
  expect(ir.reduce([1], (a, b) => [a, b], undefined)).toEqual([undefined, 1]);
  expect(() => ir.reduce([], fold)).toThrow("reduce: initial must be given for an empty source");
});

it("flatten goes one level deep and keeps strings, typed arrays and other values whole", async () => {
  const bytes = new Uint8Array(2);
  expect([...ir.flatten([[1, [2]], "ab", bytes, new Set([3]), { next: 1 }])]).toEqual([
    1,
    [2],
    "ab",
    bytes,
    3,
    { next: 1 },
  ]);
  expect(await collect(ir.flatten(asyncOf([asyncOf([1]), [2]])))).toEqual([1, 2]);
  expect(() => [...ir.flatten([asyncOf([1])])]).toThrow("fromIterable");
});

it("slice stops reading an endless source as soon as the rest cannot matter", () => {
  for (const indices of [
    [-2, 3],
    [3, 3],
    [-1, -2],
    [0, 0],
  ]) {
    expect([...ir.slice(ir.range(0, Infinity), ...indices)]).toEqual([]);
  }
});

it("min and max take a comparison, and get past a leading NaN", () => {
  const longer = (a, b) => a.length > b.length;
  expect([...ir.max(["bb", "c", "aaa"], longer)]).toEqual(["bb", "aaa"]);
  expect([...ir.min(["bb", "c", "aaa"], longer)]).toEqual(["bb", "c"]);
  expect([...ir.max([NaN, NaN, 1, NaN, 2])]).toEqual([NaN, 1, 2]);
});
