import { badArgument } from "@ir/core/operator";
import type { Scanner, Search } from "../pattern/index.js";

/**
 * What takes a match's place: text with `$1`, `$&`, `$$` and `$<name>`, or a function of the built-in's arguments.
 * Those after the match are typed as captured text; annotate the offset and the object of named groups to use them.
 */
export type Replacement = string | ((match: string, ...captures: string[]) => unknown) | CallableFunction;

/** Gives what replaces the match that a scanner has just found. */
type Replacer = (scanner: Scanner) => unknown;

function ofTemplate(caller: string, template: string, names: Search["names"]): Replacer {
  // Splitting leaves plain text at even indexes, and tokens without their `$` at odd ones.
  const tokens = names.some(Boolean) ? /\$([$&`']|\d\d?|<[^>]*>)/ : /\$([$&`']|\d\d?)/;
  const parts = template.split(tokens).map((part, index): string | ((match: RegExpExecArray) => string) => {
    if (index % 2 === 0 || part === "$") return part;
    if (part === "`" || part === "'") {
      throw badArgument(caller, "replacement", "without $` and $', which need the whole text", template, "string");
    }
    if (part === "&") return (match) => match[0];
    if (part[0] === "<") return (match) => match.groups?.[part.slice(1, -1)] ?? "";
    // A second digit is plain text if there are not that many groups.
    const digits = +part < names.length ? 2 : 1;
    const group = +part.slice(0, digits);
    return group > 0 && group < names.length ? (match) => (match[group] ?? "") + part.slice(digits) : `$${part}`;
  });
  if (parts.length === 1) return () => template;
  return (scanner) => {
    const match = scanner.match();
    return parts.reduce<string>((text, part) => text + (typeof part === "string" ? part : part(match)), "");
  };
}

export function replacerOf(caller: string, replacement: Replacement, names: Search["names"]): Replacer {
  if (typeof replacement === "string") return ofTemplate(caller, replacement, names);
  if (typeof replacement !== "function")
    throw badArgument(caller, "replacement", "a string or a function", replacement);
  return (scanner) => {
    const match = scanner.match();
    const named = match.groups ? [match.groups] : [];
    return (replacement as (...args: unknown[]) => unknown)(...match, match.index, "", ...named);
  };
}
