import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { collect, cutEvery, outcomeOf, seeded } from "@ir/testing";
import { lines } from "@ir/text";
import fc from "fast-check";
import { expect, it } from "vitest";
import { givenBeforeEnd } from "../test-support/before-end.js";
import { everyCut, textsOf, withChunks } from "../test-support/cuts.js";

it.each([
  ["", []],
  ["\n", [""]],
  ["a\r\nb\rc\n\nd", ["a", "b", "c", "", "d"]],
  ["a\r\n", ["a"]],
  ["\r\r\n\n", ["", "", ""]],
  ["a\u2028b\u2029c\u0085\ud83d", ["a\u2028b\u2029c\u0085\ud83d"]],
])("cuts %j at every cut", (text, expected) => {
  for (const chunks of everyCut(text)) expect([...lines(chunks)]).toEqual(expected);
});

it("agrees with node:readline, for strings and for bytes", async () => {
  await fc.assert(
    fc.asyncProperty(withChunks(textsOf(["a", "é", "😀", "\r", "\n", "\r\n"], 40)), async ([text, chunks]) => {
      const expected = await collect(createInterface({ input: Readable.from([text]), crlfDelay: Infinity }));
      expect([...lines(chunks)]).toEqual(expected);
      for (const size of [3, 20]) expect([...lines(cutEvery(Buffer.from(text), size))]).toEqual(expected);
    }),
    seeded(500),
  );
});

it("gives a line at its CR, without waiting for an LF", () => {
  expect(givenBeforeEnd(lines, ["ok\r"])).toEqual(["ok"]);
});

it("joins a line from thousands of chunks", () => {
  const line = Array.from({ length: 3000 }, (_, i) => i).join();
  expect([...lines(cutEvery(`${line}\n${line}`, 4))]).toEqual([line, line]);
});

it("refuses the same long line at every cut, after the lines before it", async () => {
  for (const chunks of everyCut("abc\n\nabcd\ne")) {
    const { items, error } = await outcomeOf(lines(chunks, { maxHold: 3 }));
    expect(items).toEqual(["abc", ""]);
    expect(error).toMatchObject({
      code: "LIMIT",
      message: "lines: line 3 is longer than 3 characters. Raise maxHold.",
    });
  }
});
