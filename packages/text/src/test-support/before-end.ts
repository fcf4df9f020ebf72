import { thenThrow } from "../chunks/index.js";

/** What an operator has given by the time that it asks for the chunk after these. */
export function givenBeforeEnd<In, Out>(operator: (source: Iterable<In>) => Iterable<Out>, chunks: In[]): Out[] {
  const given: Out[] = [];
  const stop = new Error("No more chunks.");
  try {
    for (const item of operator(thenThrow(chunks, stop))) given.push(item);
  } catch (error) {
    if (error !== stop) throw error;
  }
  return given;
}
