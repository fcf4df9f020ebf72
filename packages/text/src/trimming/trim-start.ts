import { operate, SKIP } from "@ir/core/operator";
import type { Emit, StreamLike } from "@ir/core/operator";
import { applyTextStep } from "../chunks/index.js";
import type { TextOperator, TextSource } from "../chunks/index.js";

/**
 * Drops the white space at the start of the whole stream.
 * @example
 * trimStart([" ", " a ", " b"]); // "a ", " b"
 */
export function trimStart<S extends TextSource>(source: S): StreamLike<S, string>;
export function trimStart(): TextOperator;
export function trimStart(...args: unknown[]): unknown {
  return operate(
    "trimStart",
    args,
    () => (source) =>
      applyTextStep("trimStart", source, () => {
        let atStart = true;
        function push(chunk: string): Emit<string> {
          const text = atStart ? chunk.trimStart() : chunk;
          if (text === "") return SKIP;
          atStart = false;
          return text;
        }
        return { push, end: push };
      }),
  );
}
