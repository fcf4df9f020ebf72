import { operate } from "@ir/core/operator";
import type { StreamLike } from "@ir/core/operator";
import { textOf } from "../chunks/index.js";
import type { TextOperator, TextSource } from "../chunks/index.js";

/**
 * Drops empty strings, `null` and `undefined`.
 * @example
 * compact(["a", "", null, " "]); // "a", " "
 */
export function compact<S extends TextSource>(source: S): StreamLike<S, string>;
export function compact(): TextOperator;
export function compact(...args: unknown[]): unknown {
  return operate("compact", args, () => (source) => textOf("compact", source));
}
