import { operate } from "@ir/core/operator";
import type { StreamLike } from "@ir/core/operator";
import { maxHoldOf } from "../chunks/index.js";
import type { HoldOptions, TextOperator, TextSource } from "../chunks/index.js";
import { trimText } from "./trim-text.js";

/**
 * Drops the white space at both ends of the whole stream; inner white space is held until more text follows.
 * @example
 * trim([" a ", " b", " "]); // "a", "  b"
 */
export function trim<S extends TextSource>(source: S, options?: HoldOptions): StreamLike<S, string>;
export function trim(options?: HoldOptions): TextOperator;
export function trim(...args: unknown[]): unknown {
  return operate("trim", args, (options?: HoldOptions) => {
    const maxHold = maxHoldOf("trim", options);
    return (source) => trimText("trim", source, true, maxHold);
  });
}
