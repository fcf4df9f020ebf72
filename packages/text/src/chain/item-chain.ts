import type { AsyncStream, Source } from "@ir/core";
import { overText, type TextAccess } from "../events/over-text.js";
import type { Chain } from "./nz.js";
import { TimeMethods } from "./time-methods.js";

/**
 * A chain of any items, with a method for each single-source operator and result that does not need text.
 * @example
 * await nz([1, 2, 3]).drop(1).map((n) => n * 2).toArray(); // [4, 6]
 */
export class ItemChain<T> extends TimeMethods<T> {
  /** Applies a text operator to the text inside events. */
  overText<Out = string>(access: TextAccess<T, Out>, operator: (text: AsyncStream<string>) => Source<Out>): Chain<T> {
    return this.pipe((source) => overText(source, access, operator));
  }
}
