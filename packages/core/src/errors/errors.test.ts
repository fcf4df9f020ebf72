import { recover, unwrap, wrap } from "@ir/core";
import { asyncOf, asyncProbe, collect, outcomeOf, RETURNED, seeded, syncProbe } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";

const failing = (probe) => probe([1], { after: { throws: "broken" } });

it("unwrap undoes wrap exactly", async () => {
  const item = fc.constantFrom(undefined, null, 0, { value: 1 }, { error: 1 }, { return: 1 });
  const ending = fc.option(fc.record({ throws: item }), { nil: undefined, freq: 2 });
  await fc.assert(
    fc.asyncProperty(fc.array(item), ending, fc.constantFrom(syncProbe, asyncProbe), async (items, after, probe) => {
      expect(await outcomeOf(unwrap(wrap(probe(items, { after }))))).toStrictEqual(
        await outcomeOf(probe(items, { after })),
      );
    }),
    seeded(),
  );
});

it("wrap ends with the return value or the error", () => {
  expect([...wrap(syncProbe([undefined]))]).toStrictEqual([{ value: undefined }, { return: RETURNED }]);
  expect([...wrap(failing(syncProbe))]).toStrictEqual([{ value: 1 }, { error: "broken" }]);
});

it("unwrap shows an item that is not wrapped", () => {
  expect(() => [...unwrap([{ valu: 1 }])]).toThrow('got {"valu":1}');
});

it("recover goes on with a promised async source, once", async () => {
  expect(await collect(recover(failing(asyncProbe), async (error) => asyncOf([error])))).toEqual([1, "broken"]);
  expect(await outcomeOf(recover(failing(syncProbe), () => failing(syncProbe)))).toEqual({
    items: [1, 1],
    error: "broken",
  });
});

it("recover explains a fallback that it cannot use", () => {
  expect(() => [...recover(failing(syncProbe), () => "text")]).toThrow("[text]");
  expect(() => [...recover(failing(syncProbe), () => asyncOf([]))]).toThrow("fromIterable");
});
