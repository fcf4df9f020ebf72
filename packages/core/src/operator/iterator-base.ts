interface Returnable {
  return(): unknown;
}

/**
 * Makes a base class that is disposable and inherits from the runtime's (async) iterator prototype, which brings
 * `Symbol.iterator` or `Symbol.asyncIterator` and any iterator helpers. Only a generator leads to that prototype.
 */
export function iteratorBase(
  generator: { prototype: unknown },
  disposal: "dispose" | "asyncDispose",
): new () => object {
  function Base(): void {
    // Only the prototype matters.
  }
  Base.prototype = {
    __proto__: Object.getPrototypeOf(Object.getPrototypeOf(generator.prototype)) as unknown,
    // Where the runtime has no `using`, compilers fall back on the registered symbol.
    [Symbol[disposal] ?? Symbol.for(`Symbol.${disposal}`)](this: Returnable) {
      return this.return();
    },
  };
  return Base as unknown as new () => object;
}
