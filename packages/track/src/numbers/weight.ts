import { checkType } from "@ir/core/operator";
import { checkIterable } from "../support/checks.js";

/**
 * Drops what is not a number (`NaN` too), then multiplies each number by `fn` of its position, from 0 to 1.
 * @example
 * weight([4, 4, "gap", 4]); // [0, 2, 4]
 */
export function weight(data: Iterable<unknown>, fn: (position: number) => number = (position) => position): number[] {
  checkIterable("weight", "data", data);
  checkType("weight", "fn", fn, "function");
  const numbers = [...data].filter((item): item is number => typeof item === "number" && !Number.isNaN(item));
  const lastIndex = Math.max(numbers.length - 1, 1);
  return numbers.map((value, index) => value * fn(index / lastIndex));
}
