import { aggregate, fromIterable, groupBy, reduce, scan, toArray, uniqueByValue } from "@ir/core";
import { expect, it } from "vitest";

const key = async (n) => n;
const sum = async (total, n) => total + n;

it.each([
  ["reduce", (source) => reduce(source, sum, 0), 2],
  ["reduce", (source) => reduce(source, sum), 2],
  ["scan", (source) => toArray(scan(source, sum, 0)), [1, 2]],
  ["aggregate", (source) => toArray(aggregate(source, { key, size: 2 })), [{ key: 1, items: [1, 1] }]],
  ["groupBy", (source) => toArray(groupBy(source, key)), [{ key: 1 }]],
  ["uniqueByValue", (source) => toArray(uniqueByValue(source, key)), [1]],
])("%s refuses an async callback on a sync source, and awaits it on an async one", async (name, run, result) => {
  expect(() => run([1, 1])).toThrow(`${name}: the callback gave a promise, but the source is sync.`);
  expect({ result: await run(fromIterable([1, 1])) }).toMatchObject({ result });
});

it("lets a sync source chain promises, and keeps promises that are items", async () => {
  const promises = [Promise.resolve(1), Promise.resolve(2)];
  const chain = async (total, n) => (await total) + (await n);
  expect(await reduce([1, 2], chain, Promise.resolve(0))).toBe(3);
  expect(await reduce(promises, chain)).toBe(3);
  expect(await Promise.all(scan(promises, chain))).toEqual([1, 3]);
  expect(toArray(uniqueByValue(promises))).toHaveLength(2);
});
