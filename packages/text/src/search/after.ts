import { operate, type StreamLike } from "@ir/core/operator";
import type { TextOperator, TextSource } from "../chunks/index.js";
import type { Pattern } from "../pattern/index.js";
import { extract, marker, type ExtractOptions } from "./extract.js";

/**
 * Gives the text that follows the first match, and nothing if there is none.
 * @example
 * after(["Q: 6 × 7? A", ": 42"], "A: "); // "42"
 */
export function after<S extends TextSource>(
  source: S,
  pattern: Pattern,
  options?: ExtractOptions,
): StreamLike<S, string>;
export function after(pattern: Pattern, options?: ExtractOptions): TextOperator;
export function after(...args: unknown[]): unknown {
  return operate("after", args, (pattern: Pattern, options?: ExtractOptions) =>
    extract("after", { open: marker("after", "pattern", pattern) }, options),
  );
}
