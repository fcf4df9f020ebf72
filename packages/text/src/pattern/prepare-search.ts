import { badArgument } from "@ir/core/operator";
import { compile } from "./compile.js";
import { fallbacksOf, LiteralScanner } from "./literal-scanner.js";
import { RegexScanner } from "./regex-scanner.js";
import type { Pattern, Scanner } from "./scanner.js";

/** A pattern that is ready to be looked for in any number of streams. */
export interface Search {
  /** An entry for each group, from 0 on: its name, if it has one. */
  names: (string | undefined)[];
  scan: () => Scanner;
}

/** Unlike `instanceof`, this knows a `RegExp` from another frame. */
export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === "[object RegExp]";

/** Checks and compiles an operator's argument. The caller's regex is only read. */
export function prepareSearch(caller: string, name: string, pattern: Pattern): Search {
  if (typeof pattern !== "string") {
    if (!isRegExp(pattern)) throw badArgument(caller, name, "a string or a RegExp", pattern);
  } else if (pattern) {
    const fallbacks = fallbacksOf(pattern);
    return { names: [undefined], scan: () => new LiteralScanner(pattern, fallbacks) };
  }
  const { source, flags } = typeof pattern === "string" ? /(?:)/ : pattern;
  const regex = new RegExp(source, `${flags.replace("g", "")}g`);
  const program = compile(regex);
  return { names: program.names, scan: () => new RegexScanner(regex, program) };
}
