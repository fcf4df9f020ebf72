import { operate, type StreamLike } from "@ir/core/operator";
import type { TextOperator, TextSource } from "../chunks/index.js";
import type { Pattern } from "../pattern/index.js";
import { extract, marker, type ExtractOptions } from "./extract.js";

/**
 * Gives the text from the first `open` to the next `close`, as `before(after(source, open), close)` does.
 * @example
 * between(["a <b>bo", "ld</", "b> word"], "<b>", "</b>"); // "bo", "ld"
 */
export function between<S extends TextSource>(
  source: S,
  open: Pattern,
  close: Pattern,
  options?: ExtractOptions,
): StreamLike<S, string>;
export function between(open: Pattern, close: Pattern, options?: ExtractOptions): TextOperator;
export function between(...args: unknown[]): unknown {
  return operate("between", args, (open: Pattern, close: Pattern, options?: ExtractOptions) =>
    extract("between", { open: marker("between", "open", open), close: marker("between", "close", close) }, options),
  );
}
