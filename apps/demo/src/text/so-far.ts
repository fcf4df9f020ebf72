import { recover } from "@ir/core";

const PAUSED = new Error("The rest of the text has not arrived.");

/** What an operator gives before it asks for more than these chunks. A failing source releases no held text. */
export function soFar<T>(chunks: Iterable<string>, operator: (source: Iterable<string>) => Iterable<T>): Iterable<T> {
  function* pausing(): Generator<string> {
    yield* chunks;
    throw PAUSED;
  }
  return recover(operator(pausing()), (error): T[] => {
    if (error !== PAUSED) throw error;
    return [];
  });
}
