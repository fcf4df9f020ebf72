import { sections } from "@ir/text";
import { expect, it } from "vitest";
import { givenBeforeEnd } from "../test-support/before-end.js";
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

it.each([
  ["a<", [{ inside: false, text: "a" }]],
  ["<t>b</", [{ inside: true, text: "b" }]],
  ["<t></t>c", [{ inside: false, text: "c" }]],
])("holds only what may begin a marker in %j", (text, expected) => {
  for (const operator of [sections("<t>", "</t>"), sections(/<t>/, /<\/t>/)]) {
    for (const chunks of everyCut(text)) expect(givenBeforeEnd(operator, chunks)).toEqual(expected);
  }
});
