import { seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseRelaxed } from "./parse-relaxed.js";

const parse = (text) => parseRelaxed(text, true, "The file");

it("agrees with JSON.parse on JSON", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.constantFrom(0, 2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      expect(parse(text)).toEqual(JSON.parse(text));
    }),
    seeded(500),
  );
});

it("reads what devices write and what their readJSON takes", () => {
  const stored = String.raw`{a:1,"b c":[null,"\u00E9\u0001\u20AC"],2:true,x:"\xE9\1\v",y:"\u00C3\u00A9",z:10e+20}`;
  expect(parse(stored)).toEqual({ a: 1, "b c": [null, "é\x01€"], 2: true, x: "é\x01\v", y: "é", z: 1e21 });
  expect(parse("/* old */ [undefined, D1, 'a', 0x10, -Infinity,] // end")).toEqual([
    undefined,
    "D1",
    "a",
    16,
    -Infinity,
  ]);
});

it("keeps __proto__ as a key", () => {
  expect(Object.keys(parse("{__proto__:{a:1}}"))).toEqual(["__proto__"]);
});

it.each(["", "{oops", "[1 2]", '"open', '"open\\', "{a:}", "1 1", "hello", "[,]", "{:1}", "-"])(
  "refuses %j",
  (text) => {
    expect(() => parse(text)).toThrow(/^The file is not JSON: expected .+ at position \d+, found/);
  },
);
