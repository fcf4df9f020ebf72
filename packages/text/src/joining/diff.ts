import { applyStep, operate } from "@ir/core/operator";
import type { Step, StreamLike } from "@ir/core/operator";
import { bytesOf, textOf } from "../chunks/index.js";
import type { TextOperator, TextSource } from "../chunks/index.js";

/** Compares chunks as they came, since a prefix may end inside a character; the additions are decoded afterwards. */
function additions(): Step<unknown, unknown> {
  let last: string | Uint8Array = "";
  return {
    item(chunk) {
      const whole = typeof chunk === "string" ? chunk : bytesOf(chunk)?.slice();
      if (!whole?.length) return chunk;
      const before = last;
      last = whole;
      const extendsLast =
        typeof before === "string"
          ? whole.slice(0, before.length) === before
          : before.every((byte, index) => byte === whole[index]);
      return extendsLast ? whole.slice(before.length) : whole;
    },
  };
}

/**
 * Gives what each chunk adds to the one before, which undoes `accumulate`; a chunk that does not extend it comes whole.
 * @example
 * diff(["a", "ab", "abc", "x"]); // "a", "b", "c", "x"
 */
export function diff<S extends TextSource>(source: S): StreamLike<S, string>;
export function diff(): TextOperator;
export function diff(...args: unknown[]): unknown {
  return operate("diff", args, () => (source) => textOf("diff", applyStep(source, additions)));
}
