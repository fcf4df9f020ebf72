import { operate, type StreamLike } from "@ir/core/operator";
import type { TextOperator, TextSource } from "../chunks/index.js";
import type { Pattern } from "../pattern/index.js";
import { extract, marker, type ExtractOptions } from "./extract.js";

/**
 * Gives the text that precedes the first match and then closes the source; without a match, it gives all the text.
 * @example
 * before(["go ST", "OP and more"], "STOP"); // "go "
 */
export function before<S extends TextSource>(
  source: S,
  pattern: Pattern,
  options?: ExtractOptions,
): StreamLike<S, string>;
export function before(pattern: Pattern, options?: ExtractOptions): TextOperator;
export function before(...args: unknown[]): unknown {
  return operate("before", args, (pattern: Pattern, options?: ExtractOptions) =>
    extract("before", { close: marker("before", "pattern", pattern) }, options),
  );
}
