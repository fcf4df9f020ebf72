import { groupBy, range, route, take, tee, toArray } from "@ir/core";
import { asyncOf, asyncProbe, collect, flush, outcomeOf, seeded, syncProbe } from "@ir/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const kinds = [
  ["sync", syncProbe],
  ["async", asyncProbe],
];
const isEven = (n) => n % 2 === 0;
const parity = { even: isEven, odd: (n) => !isEven(n) };

it("loses and reorders nothing under any order of reads and closes", async () => {
  const predicates = { even: isEven, big: (n, index) => n + index > 6, rest: () => true };
  const names = Object.keys(predicates);
  const move = fc.tuple(fc.constantFrom(...names), fc.constantFrom("read", "read", "await", "await", "await", "close"));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(9)),
      fc.array(move, { maxLength: 20 }),
      fc.constantFrom("first", "all"),
      fc.nat(2),
      async (items, moves, match, kind) => {
        const source = (kind ? asyncProbe : syncProbe)(items);
        const promising = Object.fromEntries(names.map((name) => [name, async (...args) => predicates[name](...args)]));
        const branches = route(source, kind === 2 ? promising : predicates, { match });
        const reads = { even: [], big: [], rest: [] };
        const closed = new Set();
        for (const [name, action] of moves) {
          if (action === "close") await branches[name].return(closed.add(name));
          else reads[name].push(branches[name].next());
          if (action === "await") await reads[name].at(-1);
        }
        for (const name of names) {
          const takes = (n, i) =>
            predicates[name](n, i) && (match === "all" || names.find((other) => predicates[other](n, i)) === name);
          const early = (await Promise.all(reads[name])).filter((read) => !read.done).map((read) => read.value);
          const got = [...early, ...(await collect(branches[name]))];
          expect(got).toEqual(items.filter(takes).slice(0, closed.has(name) ? got.length : undefined));
        }
        expect(source.closes).toBe(source.finished ? 0 : 1);
      },
    ),
    seeded(500),
  );
});

describe.each(kinds)("on a %s source", (_kind, probe) => {
  it("drops what no route takes", async () => {
    expect(await collect(route(probe([1, 2, 3]), { isEven }).isEven)).toEqual([2]);
  });

  it("closes the source with the last branch, and queues nothing for a closed one", async () => {
    const source = probe([1, 2, 3, 4]);
    const [a, b] = tee(source, 2, { limit: 1 });
    await b.return();
    expect(source.closes).toBe(0);
    expect(await collect(take(a, 3))).toEqual([1, 2, 3]);
    expect(source.closes).toBe(1);
  });

  it("gives each branch its items and then the source's error", async () => {
    const { even, odd } = route(probe([1, 2, 3], { after: { throws: "broken" } }), parity);
    expect(await outcomeOf(even)).toEqual({ items: [2], error: "broken" });
    expect(await outcomeOf(odd)).toEqual({ items: [1, 3], error: "broken" });
  });

  it("fails every branch when one overflows, naming that one", async () => {
    const source = probe([1, 2, 3, 4, 5, 6]);
    const { even, odd } = route(source, parity, { limit: 2 });
    const error = { code: "LIMIT", message: expect.stringContaining('branch "odd"') };
    expect(await outcomeOf(even)).toMatchObject({ items: [2, 4], error });
    expect(source.closes).toBe(1);
    expect(await outcomeOf(odd)).toMatchObject({ items: [1, 3], error });
  });

  it.each([
    ["dropOldest", [3, 4]],
    ["dropNewest", [1, 2]],
  ])("follows %s", async (overflow, kept) => {
    const [a, b] = tee(probe([1, 2, 3, 4]), 2, { limit: 2, overflow });
    expect([await collect(a), await collect(b)]).toEqual([[1, 2, 3, 4], kept]);
  });

  it("groups by key, whether the groups are read as they come or afterwards", async () => {
    const groups = () => groupBy(probe([1, 2, 4, 3, 5]), (n) => n % 3);
    const expected = [
      [1, [1, 4]],
      [2, [2, 5]],
      [0, [3]],
    ];
    const read = async ({ key, items }) => [key, await collect(items)];
    expect(await Promise.all((await collect(groups())).map(read))).toEqual(expected);
    const inTurn = [];
    for await (const group of groups()) inTurn.push(await read(group));
    expect(inTurn).toEqual(expected);
  });

  it("keeps a group flowing after the stream of groups is left, and closes the source with it", async () => {
    const source = probe([1, 2, 1, 3, 1, 1]);
    const groups = groupBy(source, String);
    const { items } = (await groups.next()).value;
    await items.next();
    await items.next();
    await groups.return();
    expect(source.closes).toBe(0);
    expect(await collect(take(items, 1))).toEqual([1]);
    expect(source.closes).toBe(1);
  });
});

it.each(["reads", "closes"])('holds the source under "wait" until the slow branch %s', async (action) => {
  const source = asyncProbe([1, 2, 3, 4, 5]);
  const [fast, slow] = tee(source, 2, { limit: 2, overflow: "wait" });
  const all = collect(fast);
  await flush();
  expect(source.reads).toBe(2);
  const rest = action === "reads" ? collect(slow) : slow.return().then(() => []);
  expect([await all, (await rest).length]).toEqual([[1, 2, 3, 4, 5], action === "reads" ? 5 : 0]);
});

it("serves 20,000 groups that all wait at once", async () => {
  const counts = [];
  for await (const { items } of groupBy(asyncOf(range(0, 60_000)), (n) => n % 20_000)) counts.push(toArray(items));
  expect(new Set((await Promise.all(counts)).map((items) => items.length))).toEqual(new Set([3]));
});

it("takes any name for a route", () => {
  const branches = route(
    [1],
    Object.fromEntries([
      ["__proto__", isEven],
      ["next", () => true],
    ]),
  );
  expect(Object.entries(branches).map(([name, items]) => [name, [...items]])).toEqual([
    ["__proto__", []],
    ["next", [1]],
  ]);
});

it("takes a route named next in both forms, also over a bare iterator", () => {
  const routes = { next: isEven, rest: () => true };
  const bare = () => {
    const items = range(0, 3);
    return { next: () => items.next() };
  };
  const all = { match: "all" };
  expect(toArray(route(routes)(bare()).rest)).toEqual([1]);
  expect(toArray(route(routes, all)(bare()).rest)).toEqual([0, 1, 2]);
  expect(toArray(route(bare(), routes).next)).toEqual([0, 2]);
  expect(() => route(routes)("text")).toThrow("route: source must be an iterable (write [text])");
  expect(() => route(routes, { limit: 0 })).toThrow(RangeError);
});
