import type { AsyncStream, ItemOf, Source } from "../operator/index.js";
import { interleave } from "./interleave.js";
import { checkSources } from "./sources.js";

/**
 * Gives the items of all sources as they arrive, taking turns among those that are ready. Always async.
 * It reads up to one item ahead in each source, and an error in one closes the others.
 * @example
 * merge([1, 2], ["a", "b"]); // 1, "a", 2, "b"
 */
export function merge<S extends Source[]>(...sources: S): AsyncStream<ItemOf<S[number]>>;
export function merge(...sources: Source[]): unknown {
  checkSources("merge", sources);
  return interleave(sources, (item) => item, false);
}
