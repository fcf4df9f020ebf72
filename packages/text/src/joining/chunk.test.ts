import { chunk } from "@ir/text";
import { expect, it } from "vitest";

it("counts only chunks that have text", () => {
  expect([...chunk(["a", "", null, "b", Buffer.from("c"), "d"], 2)]).toEqual(["ab", "cd"]);
});

it("never ends a group in half a surrogate pair", () => {
  expect([...chunk(["a", "b\ud83d", "\ude00"], 2)]).toEqual(["ab", "😀"]);
});

it("joins everything for Infinity, and gives nothing for nothing", () => {
  expect([...chunk(["a", "b"], Infinity)]).toEqual(["ab"]);
  expect([...chunk([], 2)]).toEqual([]);
});
