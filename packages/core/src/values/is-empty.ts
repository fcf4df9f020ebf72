import { badArgument } from "../operator/index.js";

/**
 * Says whether a string, array, `Map` or `Set` has nothing in it.
 * @example
 * isEmpty(new Set()); // true
 */
export function isEmpty(
  collection: string | ArrayLike<unknown> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>,
): boolean {
  const sized = collection as { length?: unknown; size?: unknown } | undefined;
  const count = sized?.length ?? sized?.size;
  if (typeof count !== "number") throw badArgument("isEmpty", "collection", "a string, array, Map or Set", collection);
  return count === 0;
}
