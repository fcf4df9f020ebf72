import { END, PENDING } from "../operator/index.js";
import type { ItemOf, Source } from "../operator/index.js";
import { checkSources, produceLike, type StreamLikeAll } from "./sources.js";

/**
 * Gives arrays of one item from each source, and ends with the shortest. Async sources are read at the same time.
 * @example
 * zip([1, 2, 3], ["a", "b"]); // [1, "a"], [2, "b"]
 */
export function zip<S extends Source[]>(...sources: S): StreamLikeAll<S, { [K in keyof S]: ItemOf<S[K]> }>;
export function zip(...sources: Source[]): unknown {
  checkSources("zip", sources);
  return produceLike(sources, (context) => {
    const inputs = sources.map((source) => context.read(source));
    const emptyRow = (): unknown[] => inputs.map(() => PENDING);
    let row = emptyRow();
    return () => {
      if (inputs.length === 0) return END;
      for (const [index, input] of inputs.entries()) {
        if (row[index] === PENDING) row[index] = input.pull();
        if (row[index] === END) return context.end(input.returned);
      }
      if (row.includes(PENDING)) return PENDING;
      const full = row;
      row = emptyRow();
      return full;
    };
  });
}
