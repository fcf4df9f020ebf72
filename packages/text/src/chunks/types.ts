import type { Operator, Source } from "@ir/core/operator";

/** A piece of text: a string, or bytes to decode. `null` and `undefined`, which model SDKs produce, are skipped. */
export type TextChunk = string | ArrayBufferView | ArrayBuffer | null | undefined;

/** Anything that a text operator reads. */
export type TextSource = Source<TextChunk>;

/** A text operator without its source; the result is sync or async as the source is. */
export type TextOperator<Out = string> = Operator<TextChunk, Out>;

/** How bytes become text. */
export interface DecodeOptions {
  /** Any label that `TextDecoder` knows. A byte-order mark outranks it. Default: `"utf-8"`. */
  encoding?: string;
  /** What bytes that do not fit become: an `IrError` with the code `"DECODE"` (the default), or U+FFFD. */
  invalid?: "error" | "replace";
}
