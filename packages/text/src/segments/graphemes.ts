import { operate } from "@ir/core/operator";
import type { StreamLike } from "@ir/core/operator";
import type { TextOperator, TextSource } from "../chunks/index.js";
import { segmentPolicy, type SegmentOptions } from "./segment-options.js";
import { segmentsOf } from "./segments-of.js";

/**
 * Gives each character as a reader sees it, by `Intl.Segmenter`; the newest is held, since an accent may follow.
 * @example
 * graphemes(["👍", "🏽🇳", "🇿!"]); // "👍🏽", "🇳🇿", "!"
 */
export function graphemes<S extends TextSource>(source: S, options?: SegmentOptions): StreamLike<S, string>;
export function graphemes(options?: SegmentOptions): TextOperator;
export function graphemes(...args: unknown[]): unknown {
  return operate("graphemes", args, (options?: SegmentOptions) => {
    const policy = segmentPolicy("graphemes", "grapheme", options);
    // No grapheme rule looks further ahead than one code point.
    return (source) => segmentsOf(source, policy, () => true);
  });
}
