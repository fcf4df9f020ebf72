import type { Feed } from "./feed.js";

/** The feed behind each of our own streams, for the next step to fuse with. */
export const feeds = /* @__PURE__ */ new WeakMap<object, Feed>();

/**
 * Makes an iterator disposable, and lets it inherit from a generator's prototype, which brings `Symbol.iterator` or
 * `Symbol.asyncIterator` and any iterator helpers that the runtime has.
 */
export function asStream(
  feed: Feed,
  generator: { prototype: unknown },
  disposal: "dispose" | "asyncDispose",
  iterator: Record<"next" | "return" | "throw", (value?: unknown) => unknown>,
): unknown {
  const stream = {
    __proto__: generator.prototype,
    ...iterator,
    // Where the runtime has no `using`, compilers fall back on the registered symbol.
    [Symbol[disposal] ?? Symbol.for(`Symbol.${disposal}`)]: iterator.return,
  };
  feeds.set(stream, feed);
  return stream;
}
