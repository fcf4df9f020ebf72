import { END } from "../operator/index.js";
import type { ItemOf, Source } from "../operator/index.js";
import { checkSources, produceLike, type StreamLikeAll } from "./sources.js";

/**
 * Gives each source's items in turn, and returns what the last one returns. Leaving closes the unread ones too.
 * @example
 * concat([1, 2], [3]); // 1, 2, 3
 */
export function concat<S extends Source[]>(...sources: S): StreamLikeAll<S, ItemOf<S[number]>>;
export function concat(...sources: Source[]): unknown {
  checkSources("concat", sources);
  return produceLike(sources, (context) => {
    const inputs = sources.map((source) => context.read(source));
    let current = 0;
    return () => {
      for (let input = inputs[current]; input; input = inputs[++current]) {
        const item = input.pull();
        if (item !== END) return item;
      }
      return context.end(inputs.at(-1)?.returned);
    };
  });
}
