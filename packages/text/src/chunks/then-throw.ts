/** For `flow.spread`: the items that were ready, and then the error. */
export function* thenThrow<T>(items: Iterable<T>, error: unknown): Generator<T> {
  yield* items;
  throw error;
}
