import { operate, type StreamLike } from "@ir/core/operator";
import type { HoldOptions, TextOperator, TextSource } from "../chunks/index.js";
import type { Pattern } from "../pattern/index.js";
import { cut } from "./cut.js";

/**
 * Gives the parts between matches as `String#split` does, empty ones included, but never capture groups.
 * The pattern `""` splits by code point.
 * @example
 * split(["a,", ",b"], ","); // "a", "", "b"
 */
export function split<S extends TextSource>(source: S, pattern: Pattern, options?: HoldOptions): StreamLike<S, string>;
export function split(pattern: Pattern, options?: HoldOptions): TextOperator;
export function split(...args: unknown[]): unknown {
  return operate("split", args, (pattern: Pattern, options?: HoldOptions) => cut("split", pattern, "nowhere", options));
}
