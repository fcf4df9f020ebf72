import type { Feed } from "./feed.js";

/** The feed behind each of our own streams, for the next step to fuse with. */
export const feeds = /* @__PURE__ */ new WeakMap<object, Feed>();

/**
 * Makes an iterator disposable, and gives it the runtime's (async) iterator prototype, which brings `Symbol.iterator`
 * or `Symbol.asyncIterator` and any iterator helpers. Only a generator leads to that prototype.
 */
export function asStream(
  feed: Feed,
  generator: { prototype: unknown },
  disposal: "dispose" | "asyncDispose",
  iterator: Record<"next" | "return" | "throw", (value?: unknown) => unknown>,
): unknown {
  const prototype = Object.getPrototypeOf(Object.getPrototypeOf(generator.prototype)) as object;
  const stream = Object.assign(Object.create(prototype) as Record<symbol, unknown>, iterator);
  // Where the runtime has no `using`, compilers fall back on the registered symbol.
  stream[Symbol[disposal] ?? Symbol.for(`Symbol.${disposal}`)] = iterator.return;
  feeds.set(stream, feed);
  return stream;
}
