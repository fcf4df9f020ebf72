import { cutEvery, outcomeOf, seeded, syncProbe } from "@ir/testing";
import { partialJson } from "@ir/text/json";
import fc from "fast-check";
import { expect, it } from "vitest";
import { givenBeforeEnd } from "../test-support/before-end.js";
import { everyCut, textsOf, withChunks } from "../test-support/cuts.js";

const runs = Number(process.env.IR_RUNS ?? 300);
const escapeAll = (text) =>
  text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
const documents = fc
  .tuple(fc.jsonValue({ stringUnit: "binary", depthSize: "medium", maxDepth: 4 }), fc.nat(2), fc.boolean())
  .map(([value, indent, escaped]) => (escaped ? escapeAll : String)(JSON.stringify(value, null, indent)));

/** Whether `part` could be an earlier state of `whole`. */
function leadsTo(part, whole) {
  if (typeof part === "string") return whole.startsWith(part) && part.isWellFormed();
  if (typeof part !== "object" || part === null) return Object.is(part, whole);
  return Object.keys(part).every((key) => Object.hasOwn(whole, key) && leadsTo(part[key], whole[key]));
}

it("grows towards JSON.parse's value, and never changes a value that it gave", () => {
  fc.assert(
    fc.property(withChunks(documents), ([text, chunks]) => {
      const seen = Array.from(partialJson(chunks), (value) => ({ value, then: JSON.stringify(value) }));
      expect(JSON.stringify(seen.at(-1).value)).toBe(JSON.stringify(JSON.parse(text)));
      for (const [index, { value, then }] of seen.entries()) {
        expect(JSON.stringify(value)).toBe(then);
        const next = seen[index + 1];
        if (next) expect(leadsTo(value, next.value) && then !== next.then).toBe(true);
      }
      const inPlace = Array.from(partialJson(chunks, { snapshots: false }), (value) => JSON.stringify(value));
      expect(inPlace).toEqual(seen.map(({ then }) => then));
    }),
    seeded(runs),
  );
});

it("accepts exactly the texts that JSON.parse accepts", async () => {
  const tokens = [...'[]{},:"\\ \n\t-+.0019eEuaf/\u00a0\ufeff\0', "true", "nul", "null", '"a"', '"a":', "\\u00e9"];
  const mutated = fc
    .tuple(documents, fc.nat(), fc.nat(1), textsOf(tokens, 1))
    .map(([text, n, drop, add]) => text.slice(0, n % text.length) + add + text.slice((n % text.length) + drop));
  await fc.assert(
    fc.asyncProperty(fc.oneof(textsOf(tokens, 5), textsOf([..."-+.019eE"], 6), mutated), async (text) => {
      const { items, error } = await outcomeOf(partialJson([text]));
      const inUnits = await outcomeOf(partialJson(cutEvery(text, 1)));
      expect([inUnits.items.at(-1), inUnits.error?.message]).toEqual([items.at(-1), error?.message]);
      let expected;
      try {
        expected = [JSON.parse(text)];
      } catch {
        expected = "PARSE";
      }
      expect(error ? error.code : items.slice(-1)).toEqual(expected);
    }),
    seeded(runs * 4),
  );
});

it.each([
  '{"__proto__":{"admin":true,"__proto__":[1]},"constructor":1,"b":2}',
  '{"a":1,"b":2,"a":{"c":"x"},"2":0,"1":0}',
  '[-0,0.0,1E+2,-1.5e-3,1e999,12345678901234567890123,"\\ud83d","\\ud83dx\\uDE00","\\/\\b\\f\ufeff"]',
  "-0",
  " null ",
  '""',
])("ends with JSON.parse's value for %s at every cut", (text) => {
  for (const chunks of everyCut(text)) {
    for (const snapshots of [true, false]) {
      const last = [...partialJson(chunks, { snapshots })].at(-1);
      expect(last).toEqual(JSON.parse(text));
      expect(JSON.stringify(last)).toBe(JSON.stringify(JSON.parse(text)));
      expect(last?.admin).toBeUndefined();
    }
  }
});

it.each([
  ['{"a":1,"b":"x\\', { a: 1, b: "x" }],
  ['{"a":1,"b":"x\\u00', { a: 1, b: "x" }],
  ['{"a":1,"b":"x\\ud83d\\ud', { a: 1, b: "x" }],
  ['{"a":1,"b":-', { a: 1 }],
  ['{"a":1,"b":12', { a: 1 }],
  ['{"a":1,"b":[true,2.', { a: 1, b: [true] }],
  ['{"a":null,"b', { a: null }],
])("keeps the finished fields of %s, and then says that it was cut short", async (text, value) => {
  expect(givenBeforeEnd(partialJson, [text])).toStrictEqual([value]);
  const { items, error } = await outcomeOf(partialJson([text]));
  expect(items).toStrictEqual([value]);
  expect(error).toMatchObject({ code: "PARSE", message: expect.stringContaining(`ended at offset ${text.length}`) });
});

it("shares whatever has not changed, and works when its values are frozen", () => {
  const seen = [];
  for (const value of partialJson(['{"a":[{"x":1},{"y":"', 'z"', '}],"b":[', "1]}"])) {
    seen.push(Object.freeze(value));
    for (const part of [value.a, ...value.a, value.b]) Object.freeze(part);
  }
  expect(seen).toHaveLength(4);
  expect(seen[3].a[0]).toBe(seen[0].a[0]);
  expect(seen[3].a).toBe(seen[1].a);
  expect(seen[0]).toEqual({ a: [{ x: 1 }, { y: "" }] });
});

it("reuses one object without snapshots", () => {
  expect(new Set(partialJson(["[1,", "2,", "3]"], { snapshots: false })).size).toBe(1);
});

it("stops at the value's end with trailing: ignore, though a string holds backticks", () => {
  const source = syncProbe(['{"code":"```js', '```"}\n``', "`\nMore."]);
  expect([...partialJson(source, { trailing: "ignore" })].at(-1)).toEqual({ code: "```js```" });
  expect(source).toMatchObject({ reads: 2, closes: 1 });
  for (const chunks of everyCut("12\n```")) expect([...partialJson(chunks, { trailing: "ignore" })]).toEqual([12]);
});

it.each([
  ["[1]\n```", 'expected the end at offset 4, got "`". To stop at the end of the value, pass trailing: "ignore".'],
  ["Sure! {}", 'expected a JSON value at offset 0, got "S". To skip text before the value, use after().'],
  ['{"a":1,}', 'expected a key in double quotes at offset 7, got "}".'],
  ['["a\nb"]', 'expected more of a string, with control characters escaped, at offset 3, got "\\n".'],
  ["", "the text ended at offset 0, before the JSON value was complete. Was the stream cut short?"],
])("says what is wrong with %j", (text, message) => {
  expect(() => [...partialJson([text])]).toThrow(`partialJson: ${message}`);
});

it("takes 1,000 levels and refuses 1,001", async () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(JSON.stringify([...partialJson(cutEvery(nested(1000), 100))].at(-1))).toBe(nested(1000));
  expect((await outcomeOf(partialJson([nested(1001)]))).error.code).toBe("LIMIT");
});

it("shows a long string growing, escapes and all", () => {
  const string = Array.from({ length: 900 }, (_, i) => `${i}😀\n`).join("");
  const seen = [...partialJson(cutEvery(escapeAll(JSON.stringify([string, "next"])), 50))];
  expect(seen.filter(([soFar]) => !string.startsWith(soFar))).toEqual([]);
  expect(seen.at(-1)).toEqual([string, "next"]);
});
