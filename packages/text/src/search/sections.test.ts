import { sections } from "@ir/text";
import { expect, it } from "vitest";
import { everyCut } from "../test-support/cuts.js";

it.each([
  ["a<t>bc</t>d<t>e", "<t>", "</t>", {}, "aBCdE"],
  ["a</t>b</t><t><t>c", /<t>/, /<\/t>/, { startInside: true }, "Ab</t><T>C"],
  ["a``b```c`", /`+/, /`+/, {}, "aBc"],
  ["a1b2", /(?=\d)/, /(?=[a-z])/, {}, "a1b2"],
  ["ab", "", "", {}, "Ab"],
])("marks %j at every cut", (text, open, close, options, expected) => {
  for (const chunks of everyCut(text)) {
    const items = [...sections(chunks, open, close, options)];
    expect(items.map(({ inside, text }) => (inside ? text.toUpperCase() : text)).join("")).toBe(expected);
    expect(items.filter(({ text }) => text === "")).toEqual([]);
  }
});
