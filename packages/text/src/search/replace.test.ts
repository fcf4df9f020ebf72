import { asyncOf, collect, outcomeOf } from "@ir/testing";
import { replace, replaceAll } from "@ir/text";
import { expect, it } from "vitest";

it("replaces a string once, or everywhere, as literal text", () => {
  expect([...replace(["a.", "b.c"], ".", "$&$&")]).toEqual(["a..", "b.c"]);
  expect([...replaceAll(["a.", "b.c"], ".", "$$")]).toEqual(["a$", "b$c"]);
  expect([...replaceAll(["a", "b"], "", "-")].join("")).toBe("ab".replaceAll("", "-"));
});

it("gives a function the groups, the offset in the stream, no whole text, and the named groups", () => {
  const calls = [];
  Array.from(replace(["xx", "xa"], /(?<n>a)(b)?/, (...args) => calls.push(args)));
  expect(calls).toEqual([["a", "a", undefined, 3, "", { n: "a" }]]);
});

it("awaits a function's promises in turn, and still gives one chunk for each", async () => {
  const doubled = replace(asyncOf(["1 2 3", "4 5"]), /\d+/g, async (digits) => digits * 2);
  expect(await collect(doubled)).toEqual(["2 4 ", "68 ", "10"]);
  expect(await collect(replace(asyncOf(["a-a", "a"]), "a", async () => "b"))).toEqual(["b-a", "a"]);
});

it("gives the text before a match whose function fails, and not the match", async () => {
  const error = new Error("no");
  const throws = () => {
    throw error;
  };
  for (const fail of [throws, () => Promise.reject(error)]) {
    expect(await outcomeOf(replace(asyncOf(["pin 12 ok"]), /\d+/g, fail))).toEqual({ items: ["pin "], error });
  }
});

it("refuses the tokens that need the whole text", () => {
  for (const template of ["$`", "a$'b"]) expect(() => replace("a", template)).toThrow(/replace: replacement/);
  expect([...replace(["a"], "a", "$$'")]).toEqual(["$'"]);
});

it("reads bytes, and skips null", () => {
  const bytes = new TextEncoder().encode("é1");
  expect([...replace([bytes.slice(0, 1), null, bytes.slice(1)], /é\d/, "#")]).toEqual(["#"]);
});
