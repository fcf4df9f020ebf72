import { seeded } from "@ir/testing";
import { accumulate, compact, diff } from "@ir/text";
import fc from "fast-check";
import { expect, it } from "vitest";
import { textsOf, withChunks } from "../test-support/cuts.js";

it("undoes accumulate", () => {
  fc.assert(
    fc.property(withChunks(textsOf([..."ab😀"])), ([text, chunks]) => {
      expect([...accumulate(chunks)].at(-1) ?? "").toBe(text);
      expect([...diff(accumulate(chunks))]).toEqual([...compact(chunks)]);
    }),
    seeded(),
  );
});

it("gives a chunk whole when it does not extend the last, and goes on from it", () => {
  expect([...diff(["ab", "ab", null, "", "abc", "a", "ax", "y"])]).toEqual(["ab", "c", "a", "x", "y"]);
});

it("takes prefixes that end inside a character, as strings or as bytes", () => {
  const prefixesOf = (whole) => Array.from({ length: whole.length }, (_, i) => whole.slice(0, i + 1));
  expect([...diff(prefixesOf("a😀é"))]).toEqual(["a", "😀", "é"]);
  expect([...diff(prefixesOf(Buffer.from("a😀é")))]).toEqual(["a", "😀", "é"]);
  expect([...diff([Buffer.from("ab"), Buffer.from("a")])]).toEqual(["ab", "a"]);
});

it("shows a chunk that is not text", () => {
  expect(() => [...diff([["a"]])]).toThrow('diff: each chunk must be a string or bytes, got ["a"]');
});
