import { split, splitAfter, splitBefore } from "@ir/text";
import { expect, it } from "vitest";
import { everyCut } from "../test-support/cuts.js";

it.each([",", /,/, /(,)/y])("cuts at %s, wherever the chunks fall", (separator) => {
  for (const chunks of everyCut(",a,,b,")) {
    expect([...split(chunks, separator)]).toEqual(["", "a", "", "b", ""]);
    expect([...splitAfter(chunks, separator)]).toEqual([",", "a,", ",", "b,", ""]);
    expect([...splitBefore(chunks, separator)]).toEqual(["", ",a", ",", ",b", ","]);
  }
});

it("splits by code point at the empty string", () => {
  for (const chunks of everyCut("a😀b")) expect([...split(chunks, "")]).toEqual(["a", "😀", "b"]);
});

it("splits no text as the built-in does", () => {
  for (const separator of [",", "", /x*/]) expect([...split([], separator)]).toEqual("".split(separator));
});
