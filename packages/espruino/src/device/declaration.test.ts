import { expect, it } from "vitest";
import { endsWithDeclaration } from "./declaration.js";

it.each([
  "function f() {}",
  'f(); function g(a) { if (a) { return "}"; } }; // end',
  "function f() {} function g() {}",
  "var f = () => 1",
  'var a = 1,\n  S = require("Storage");\n',
  "class A extends B { m() {} }",
])("finds the declaration at the end of %j", (code) => {
  expect(endsWithDeclaration(code)).toBe(true);
});

it.each(["print", "(function f() {})", "function f() {} f", "var f = print; f", "var f = print\nf", "variable"])(
  "finds none at the end of %j",
  (code) => {
    expect(endsWithDeclaration(code)).toBe(false);
  },
);
