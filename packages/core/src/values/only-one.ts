import { badArgument } from "../operator/index.js";

/**
 * Gives a collection's only item, and throws a `RangeError` if it has none or several. It reads at most two.
 * @example
 * onlyOne(new Set(["a"])); // "a"
 */
export function onlyOne<T>(collection: Iterable<T>): T {
  if (typeof collection?.[Symbol.iterator] !== "function") {
    throw badArgument("onlyOne", "collection", "an iterable", collection);
  }
  const items = [];
  for (const item of collection) if (items.push(item) > 1) break;
  if (items.length === 1) return items[0] as T;
  throw new RangeError(`onlyOne: collection must have exactly one item, got ${items.length > 0 ? "several" : "none"}`);
}
