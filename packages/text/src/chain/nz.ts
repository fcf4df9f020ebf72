import { checkSource } from "@ir/core/operator";
import type { ItemOf, Source } from "@ir/core/operator";
import type { TextChunk, TextSource } from "../chunks/index.js";
import type { ItemChain } from "./item-chain.js";
import { TextChain } from "./text-chain.js";

/** A chain of `T` items; it has the text methods only when they are text. */
export type Chain<T> = [T] extends [TextChunk] ? TextChain<T> : ItemChain<T>;

/**
 * Starts a fluent chain, which is async iterable whatever its source, and as lazy as the operators that it calls.
 * @example
 * await nz(["Q: 6 × 7? A:", " 42 "]).after("A:").trim().asString(); // "42"
 */
export function nz<S extends Source>(source: S): Chain<ItemOf<S>>;
export function nz(source: unknown): unknown {
  checkSource("nz", "source", source);
  // Items have no type at run time, so it is the types alone that hide the text methods.
  return new TextChain(source as TextSource);
}
