import { checkCount, END, produceSync } from "../operator/index.js";
import type { Stream } from "../operator/index.js";

/**
 * Gives `value` `count` times; `Infinity` makes it endless.
 * @example
 * repeat(2, "a"); // "a", "a"
 */
export function repeat<T>(count: number, value: T): Stream<T> {
  checkCount("repeat", "count", count);
  let left = count;
  return produceSync<T>(() => () => (left-- > 0 ? value : END));
}
