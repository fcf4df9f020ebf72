import { fold, operate, SKIP } from "@ir/core/operator";
import type { Collector, ResultLike } from "@ir/core/operator";
import { HeldText, textOf } from "../chunks/index.js";
import type { TextChunk, TextSource } from "../chunks/index.js";

/**
 * Joins the whole stream: a string for a sync source, and a promise of one for an async source.
 * @example
 * asString(["a", null, "b"]); // "ab"
 */
export function asString<S extends TextSource>(source: S): ResultLike<S, string>;
export function asString(): Collector<TextChunk, string>;
export function asString(...args: unknown[]): unknown {
  return operate(
    "asString",
    args,
    () => (source) =>
      fold<string>(textOf("asString", source), (flow) => {
        const whole = new HeldText();
        return {
          item(text) {
            whole.add(text);
            return SKIP;
          },
          end: () => flow.stop(whole.take()),
        };
      }),
  );
}
