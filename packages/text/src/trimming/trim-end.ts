import { operate } from "@ir/core/operator";
import type { StreamLike } from "@ir/core/operator";
import { maxHoldOf } from "../chunks/index.js";
import type { HoldOptions, TextOperator, TextSource } from "../chunks/index.js";
import { trimText } from "./trim-text.js";

/**
 * Drops the white space at the end of the whole stream; inner white space is held until more text follows.
 * @example
 * trimEnd([" a ", " b", " "]); // " a", "  b"
 */
export function trimEnd<S extends TextSource>(source: S, options?: HoldOptions): StreamLike<S, string>;
export function trimEnd(options?: HoldOptions): TextOperator;
export function trimEnd(...args: unknown[]): unknown {
  return operate("trimEnd", args, (options?: HoldOptions) => {
    const maxHold = maxHoldOf("trimEnd", options);
    return (source) => trimText("trimEnd", source, false, maxHold);
  });
}
