import { applyStep, checkCount, operate, SKIP } from "../operator/index.js";
import type { ItemOf, Source, StreamLike } from "../operator/index.js";

/**
 * Gives arrays of `size` items; the last may be shorter.
 * @example
 * chunks([1, 2, 3], 2); // [1, 2], [3]
 */
export function chunks<S extends Source>(source: S, size: number): StreamLike<S, ItemOf<S>[]>;
export function chunks(size: number): <S extends Source>(source: S) => StreamLike<S, ItemOf<S>[]>;
export function chunks(...args: unknown[]): unknown {
  return operate("chunks", args, (size: number) => {
    checkCount("chunks", "size", size, 1);
    return (source) =>
      applyStep(source, () => {
        let held: unknown[] = [];
        return {
          item(item) {
            if (held.push(item) < size) return SKIP;
            const full = held;
            held = [];
            return full;
          },
          end: () => (held.length > 0 ? held : SKIP),
        };
      });
  });
}
