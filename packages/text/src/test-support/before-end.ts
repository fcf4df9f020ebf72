/** What an operator has given by the time that it asks for the chunk after these. */
export function givenBeforeEnd<In, Out>(operator: (source: Iterable<In>) => Iterable<Out>, chunks: In[]): Out[] {
  const given: Out[] = [];
  let early = given;
  function* source(): Generator<In> {
    yield* chunks;
    early = [...given];
    throw stop;
  }
  const stop = new Error("No more chunks.");
  try {
    for (const item of operator(source())) given.push(item);
  } catch (error) {
    if (error !== stop) throw error;
  }
  return early;
}
