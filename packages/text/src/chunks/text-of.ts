import { SKIP } from "@ir/core/operator";
import type { AsyncStream, Emit, Source, Stream } from "@ir/core/operator";
import { applyTextStep } from "./apply-text-step.js";
import type { DecodeOptions } from "./types.js";

const unlessEmpty = (text: string): Emit<string> => text || SKIP;

/** A source's text, as strings that are not empty and keep surrogate pairs whole. */
export function textOf(caller: string, source: Source, decoding?: DecodeOptions): Stream<string> | AsyncStream<string> {
  return applyTextStep(caller, source, () => ({ push: unlessEmpty, end: unlessEmpty }), decoding);
}
