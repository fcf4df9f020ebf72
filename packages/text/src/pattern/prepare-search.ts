import { badArgument } from "@ir/core/operator";
import { anyOf } from "./char-set.js";
import { compile } from "./compile.js";
import { scanLiteral } from "./literal-scanner.js";
import type { Program } from "./program.js";
import { scanRegex } from "./regex-scanner.js";
import type { Pattern, Scanner } from "./scanner.js";

/** A pattern that is ready to be looked for in any number of streams. */
export interface Search {
  names: Program["names"];
  scan: () => Scanner;
}

/** Unlike `instanceof`, this knows a `RegExp` from another frame. */
export const isRegExp = (value: unknown): value is RegExp => ({}).toString.call(value) === "[object RegExp]";

/** Checks and compiles an operator's argument. The caller's regex is only read. */
export function prepareSearch(caller: string, name: string, pattern: Pattern): Search {
  const given = pattern === "" ? /(?:)/ : pattern;
  if (typeof given === "string") return { names: [], scan: () => scanLiteral(given) };
  if (!isRegExp(given)) throw badArgument(caller, name, "a string or a RegExp", given);
  const regex = new RegExp(given, given.flags.replace("g", "") + "g");
  const program = compile(regex);
  const readable = anyOf(program.sets);
  const inRun = anyOf(program.runs);
  return { names: program.names, scan: () => scanRegex(regex, program, readable, inRun) };
}
