import { isDeepStrictEqual } from "node:util";
import { uniqueByValue } from "@ir/core";
import { seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";

const count = (...items) => [...uniqueByValue(items)].length;

it("agrees with Node's deep equality", () => {
  const value = fc.anything({
    key: fc.constantFrom("a", "b"),
    values: [fc.constantFrom(1, "1", 1n, null, undefined, NaN, "null", "a,b", true)],
    maxDepth: 2,
    maxKeys: 2,
    withMap: true,
    withSet: true,
  });
  fc.assert(
    fc.property(fc.array(value, { minLength: 20, maxLength: 40 }), (items) => {
      const expected = items.filter((item, i) => items.findIndex((other) => isDeepStrictEqual(item, other)) === i);
      expect([...uniqueByValue([...items, ...structuredClone(items)])]).toEqual(expected);
    }),
    seeded(),
  );
});

it.each([
  ["dates", (n) => new Date(n)],
  ["URLs", (n) => new URL(`file:///${n}`)],
  ["typed arrays", (n) => Uint8Array.of(n)],
  ["buffers", (n) => Uint8Array.of(n).buffer],
  ["regexes", (n) => new RegExp(String(n))],
  ["errors", (n) => new Error(String(n))],
  ["cycles", (n, self = { n }) => Object.assign(self, { self })],
])("compares %s by value", (_name, make) => {
  expect([count(make(1), make(1)), count(make(1), make(2))]).toEqual([1, 2]);
});

it("ignores the order of keys at any depth", () => {
  expect(count({ a: { x: 1, y: 2 }, b: 2 }, { b: 2, a: { y: 2, x: 1 } })).toBe(1);
});

it("never merges objects whose content it cannot see", () => {
  expect(
    count(
      Promise.resolve(1),
      Promise.resolve(2),
      () => 1,
      () => 1,
      Symbol("a"),
      Symbol("a"),
    ),
  ).toBe(6);
});
