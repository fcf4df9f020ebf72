import { crc32 } from "node:zlib";
import { chunkings, seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { OutputParser } from "./output.js";

const frame = (head, payload) => `\x02${head}${payload} ${crc32(head) + crc32(payload)}\r\n`;

function parse(chunks) {
  const seen = [];
  const parser = new OutputParser({
    frame: ({ id, kind, payload }) => seen.push([id, kind, payload]),
    line: (text) => seen.push(text),
    started() {},
    progress() {},
  });
  for (const chunk of chunks) parser.push(chunk);
  parser.end();
  return seen;
}

it("parts frames from printed lines in the same way wherever the chunks fall", () => {
  const output = [
    ">\x02!\r\n>first\r\n>second\r\n",
    frame("1v", '"a b"'),
    ">\r\x1b[J>from a timer\r\n",
    ">\r\x1b[J\xe2\x82\xac \x1b[31mred\r\n",
    `>half${frame("-2v", "[1]")} a line\r\n`,
    "\x02 not a frame\r\n",
    frame("3v", "10").replace("10", "11"),
    ">\x02!4\r\n>no ending",
  ].join("");
  const expected = [">first", ">second", [1, "v", '"a b"'], ">from a timer", "€ \x1b[31mred", [-2, "v", "[1]"]];
  expected.push("half a line", "\x02 not a frame", [3, "d", "11"], [4, "!", ""], "no ending");
  fc.assert(
    fc.property(chunkings(output), (chunks) => void expect(parse(chunks)).toEqual(expected)),
    seeded(),
  );
});

it("gives out neither a last prompt nor the start of a frame that was cut off", () => {
  expect(parse(["a\r\n>"])).toEqual(["a"]);
  expect(parse([">\x0212v[1,"])).toEqual([]);
  expect(parse([">\x02!"])).toEqual([]);
});

it("does not hold output without a line end for good", () => {
  expect(parse(Array(40).fill("x".repeat(65_536))).map((line) => line.length)).toEqual([2 ** 20, 2 ** 20, 2 ** 19]);
});
