import { runInNewContext } from "node:vm";
import { js } from "@ir/espruino";
import { seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";

it("quotes any text as printable ASCII that evaluates to its UTF-8", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      const code = js`${text}`;
      expect(code).toMatch(/^"[ -~]*"$/);
      expect(runInNewContext(code)).toBe(Buffer.from(text).toString("latin1"));
    }),
    seeded(),
  );
});

it("writes values that keep their meaning beside operators and at the start", () => {
  expect(js`print(${'"hi"'}, ${[1, null]})`).toBe('print("\\x22hi\\x22", [1,null])');
  expect(runInNewContext(js`1-${-1}`)).toBe(2);
  expect(runInNewContext(js`${5}.toFixed(1)`)).toBe("5.0");
  expect(js`${[1e20, -1e19]}`).toBe("[1e+20,(-1e+19)]");
  expect(runInNewContext(js`${-0}`)).toBe(-0);
  expect(runInNewContext(js`${{ a: [1] }}.a[0]`)).toBe(1);
  expect(runInNewContext(js`${new Date(5)}.getTime()`)).toBe(5);
});

it("takes the code as it is written", () => {
  expect(js`"a\n" + /\$\\/ + \`\${b}\``).toBe('"a\\n" + /\\$\\\\/ + `${b}`');
});

it("refuses a placeholder between quotes, and lets text make no call from within a longer string", () => {
  expect(() => js`print("${"a"}")`).toThrow("between quotes");
  expect(() => runInNewContext(js`"Hello ${"+called()+"}!"`, { called: () => "" })).toThrow(/token/);
});

it("refuses what has no literal", () => {
  const cycle = { a: [] };
  cycle.a.push(cycle);
  for (const value of [() => 1, Symbol(), 1n, new Map(), cycle, [[() => 1]], "\ud800"]) {
    expect(() => js`f(${0}, ${value})`).toThrow("js: value 2 must be");
  }
});
