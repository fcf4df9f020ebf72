import { outcomeOf, seeded } from "@ir/testing";
import { trim, trimEnd, trimStart } from "@ir/text";
import fc from "fast-check";
import { expect, it } from "vitest";
import { givenBeforeEnd } from "../test-support/before-end.js";
import { textsOf, withChunks } from "../test-support/cuts.js";

it.each(Object.entries({ trim, trimStart, trimEnd }))("%s equals the string method", (name, operator) => {
  fc.assert(
    fc.property(withChunks(textsOf([..."a😀 \n\t\u00a0\ufeff\u2028\u0085"], 10)), ([text, chunks]) => {
      const output = [...operator(chunks)];
      expect(output.join("")).toBe(text[name]());
      expect(output.filter((piece) => piece === "" || !piece.isWellFormed())).toEqual([]);
      expect(output.length).toBeLessThanOrEqual(chunks.length);
    }),
    seeded(500),
  );
});

it("holds only the white space that may be last", () => {
  expect(givenBeforeEnd(trim, [" a b ", " "])).toEqual(["a b"]);
  expect(givenBeforeEnd(trimStart, [" a b ", " "])).toEqual(["a b ", " "]);
});

it("refuses to hold more than maxHold, after the text that was ready", async () => {
  const { items, error } = await outcomeOf(trimEnd(["a  ", "b   "], { maxHold: 2 }));
  expect(items).toEqual(["a", "  b"]);
  expect(error).toMatchObject({ code: "LIMIT", message: expect.stringMatching(/^trimEnd: .*maxHold/) });
});
