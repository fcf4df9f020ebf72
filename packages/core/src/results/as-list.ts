import { operate } from "../operator/index.js";
import type { ItemOf, Source } from "../operator/index.js";
import { toArray } from "./to-array.js";

/**
 * Collects the items into a promise of an array, also for a sync source.
 * @example
 * await asList([1, 2]); // [1, 2]
 */
export function asList(): <S extends Source>(source: S) => Promise<ItemOf<S>[]>;
export function asList<S extends Source>(source: S): Promise<ItemOf<S>[]>;
export function asList(...args: unknown[]): unknown {
  return operate("asList", args, () => async (source) => toArray(source));
}
