import { outcomeOf, syncProbe } from "@ir/testing";
import { after, before, between } from "@ir/text";
import { expect, it } from "vitest";

const required = { required: true };

it("without a match, gives nothing after it and everything before it", () => {
  expect([...after(["ab"], "x")]).toEqual([]);
  expect([...before(["ab"], "bx")]).toEqual(["a", "b"]);
  expect([...between(["ab"], "x", "b")]).toEqual([]);
  expect([...between(["ab"], "a", "x")]).toEqual(["b"]);
});

it.each([
  [after("x", required), [], 'after: the text ended without "x"'],
  [before(/x/i, required), ["ab"], "before: the text ended without /x/i"],
  [between("x", "b", required), [], 'between: the text ended without "x"'],
  [between("a", "y", required), ["b"], 'between: the text ended without "y"'],
])("names a required pattern that never came (%#)", async (operator, items, message) => {
  const error = { code: "NO_MATCH", message: expect.stringContaining(message) };
  expect(await outcomeOf(operator(["ab"]))).toMatchObject({ items, error });
});

it("accepts a required match at the very end", () => {
  expect([...between(["ab", "c"], "a", /c$/, required)]).toEqual(["b"]);
});

it("closes the source at the match", () => {
  const source = syncProbe(["a<", "b>c", "d"]);
  expect([...between(source, "<", ">")]).toEqual(["b"]);
  expect(source).toMatchObject({ reads: 2, closes: 1 });
});
