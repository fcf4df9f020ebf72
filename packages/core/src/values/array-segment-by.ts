import { badArgument, checkCount } from "../operator/index.js";

/**
 * Cuts an array into arrays of `size` items; the last may be shorter.
 * @example
 * arraySegmentBy([1, 2, 3], 2); // [[1, 2], [3]]
 */
export function arraySegmentBy<T>(array: readonly T[], size: number): T[][] {
  const isArray: boolean = Array.isArray(array);
  if (!isArray) throw badArgument("arraySegmentBy", "array", "an array", array);
  checkCount("arraySegmentBy", "size", size, 1);
  const segments = [];
  for (let start = 0; start < array.length; start += size) segments.push(array.slice(start, start + size));
  return segments;
}
