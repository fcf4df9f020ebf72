import { channel, tap } from "@ir/core";
import { collect, flush, outcomeOf, seeded, settlesAtOnce } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";

it('loses and reorders nothing under "wait", however sends and reads interleave', async () => {
  const moves = fc.array(fc.constantFrom("send", "send", "read", "tick"), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(moves, fc.integer({ min: 1, max: 3 }), async (script, limit) => {
      const numbers = channel({ limit, overflow: "wait" });
      const [sends, reads] = [[], []];
      for (const move of script) {
        if (move === "send") sends.push(numbers.send(sends.length));
        else if (move === "read") reads.push(numbers.next());
        else await undefined;
      }
      numbers.close();
      const early = (await Promise.all(reads)).filter((read) => !read.done).map((read) => read.value);
      expect([...early, ...(await collect(numbers))]).toEqual(sends.map((_, index) => index));
      expect(await Promise.all(sends)).toEqual(sends.map(() => true));
    }),
    seeded(500),
  );
});

it('holds a sender under "wait" until there is room, or the reader leaves', async () => {
  const numbers = channel({ limit: 1, overflow: "wait" });
  const sends = [1, 2, 3].map(numbers.send);
  expect(await Promise.all(sends.map(settlesAtOnce))).toEqual([true, false, false]);
  await numbers.next();
  expect(await Promise.all(sends.map(settlesAtOnce))).toEqual([true, true, false]);
  await numbers.return();
  expect(await Promise.all([...sends, numbers.send(4)])).toEqual([true, true, false, false]);
});

it.each([
  ["dropOldest", [true, true, true], { items: [2, 3] }],
  ["dropNewest", [true, true, false], { items: [1, 2] }],
  ["error", [true, true, false], { items: [1, 2], error: { code: "LIMIT" } }],
])("follows %s", async (overflow, taken, outcome) => {
  const numbers = channel({ limit: 2, overflow });
  expect(await Promise.all([1, 2, 3].map(numbers.send))).toEqual(taken);
  numbers.close();
  expect(await outcomeOf(numbers)).toMatchObject(outcome);
});

it("gives the items sent and then the failure, and takes nothing after it", async () => {
  const numbers = channel();
  numbers.send(undefined);
  numbers.fail("broken");
  numbers.close();
  expect(await numbers.send(1)).toBe(false);
  expect(await outcomeOf(numbers)).toEqual({ items: [undefined], error: "broken" });
});

it("hands an item to a waiting reader without using the limit or running its callbacks inside send", async () => {
  const numbers = channel({ limit: 1 });
  const seen = [];
  const reading = collect(tap(numbers, (n) => seen.push(n)));
  await flush();
  [1, 2].forEach(numbers.send);
  numbers.close();
  expect(seen).toEqual([]);
  expect(await reading).toEqual([1, 2]);
});
