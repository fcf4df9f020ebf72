import { operate } from "@ir/core/operator";
import type { StreamLike } from "@ir/core/operator";
import type { TextOperator, TextSource } from "../chunks/index.js";
import type { IsFirm } from "./segment-buffer.js";
import { segmentPolicy, type SegmentOptions } from "./segment-options.js";
import { segmentsOf } from "./segments-of.js";

/** A full stop ends no sentence if the next letter, however far off, is in lower case: "approx. 12 (or so)". */
const isFirm: IsFirm = (before, after, isLast) =>
  !isLast || before.endsWith("\n") || /(?!\p{Grapheme_Extend})\p{L}/u.test(after);

/**
 * Gives each sentence with the spaces after it, by `Intl.Segmenter`, at a line feed or the next sentence's first letter.
 * @example
 * sentences(["It is 3.", "5 m long. Rea", "lly?"]); // "It is 3.5 m long. ", "Really?"
 */
export function sentences<S extends TextSource>(source: S, options?: SegmentOptions): StreamLike<S, string>;
export function sentences(options?: SegmentOptions): TextOperator;
export function sentences(...args: unknown[]): unknown {
  return operate("sentences", args, (options?: SegmentOptions) => {
    const policy = segmentPolicy("sentences", "sentence", options);
    return (source) => segmentsOf(source, policy, isFirm);
  });
}
