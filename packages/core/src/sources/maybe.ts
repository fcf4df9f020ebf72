import type { Stream } from "../operator/index.js";
import { repeat } from "./repeat.js";

/**
 * Gives `value` once, or nothing for `null` and `undefined`.
 * @example
 * maybe(0); // 0
 */
export function maybe<T>(value: T): Stream<NonNullable<T>> {
  return repeat(value === null || value === undefined ? 0 : 1, value as NonNullable<T>);
}
