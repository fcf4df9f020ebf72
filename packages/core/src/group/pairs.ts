import { operate } from "../operator/index.js";
import type { ItemOf, Source, StreamLike } from "../operator/index.js";
import { aperture } from "./aperture.js";

/**
 * Gives each item with the one before it, as `[previous, current]`.
 * @example
 * pairs([1, 2, 3]); // [1, 2], [2, 3]
 */
export function pairs(): <S extends Source>(source: S) => StreamLike<S, [ItemOf<S>, ItemOf<S>]>;
export function pairs<S extends Source>(source: S): StreamLike<S, [ItemOf<S>, ItemOf<S>]>;
export function pairs(...args: unknown[]): unknown {
  return operate("pairs", args, () => aperture(2));
}
