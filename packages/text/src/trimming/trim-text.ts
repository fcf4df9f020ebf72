import { SKIP } from "@ir/core/operator";
import type { AsyncStream, Emit, Source, Stream } from "@ir/core/operator";
import { applyTextStep, HeldText, holdLimitError, thenThrow } from "../chunks/index.js";

/** Drops the white space at the end of the stream, and with `start` also that at its start. */
export function trimText(
  caller: string,
  source: Source,
  start: boolean,
  maxHold: number,
): Stream<string> | AsyncStream<string> {
  return applyTextStep<string>(caller, source, (flow) => {
    const spaces = new HeldText();
    let atStart = start;
    function push(chunk: string): Emit<string> {
      const text = atStart ? chunk.trimStart() : chunk;
      if (text === "") return SKIP;
      atStart = false;
      const solid = text.trimEnd();
      const ready = solid && spaces.take() + solid;
      if (solid.length < text.length) spaces.add(text.slice(solid.length));
      if (spaces.length <= maxHold) return ready || SKIP;
      return flow.spread(thenThrow(ready ? [ready] : [], holdLimitError(caller, maxHold)));
    }
    return { push, end: push };
  });
}
