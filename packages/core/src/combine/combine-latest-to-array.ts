import { badArgument, checkChoice, checkOptions } from "../operator/index.js";
import type { AsyncStream, ItemOf, Source } from "../operator/index.js";
import { interleave } from "./interleave.js";
import { checkSources } from "./sources.js";

/** The options of `combineLatestToArray`. */
export interface CombineLatestOptions {
  /** When a source ends, `"allow"` (the default) goes on with its last item, and `"break"` ends the stream. */
  onSourceDone?: "break" | "allow";
}

/**
 * Gives a new array of each source's latest item whenever one arrives; a source yet to speak is `undefined`.
 * Always async. It reads up to one item ahead in each source.
 * @example
 * combineLatestToArray([[1, 2], ["a"]]); // [1, undefined], [1, "a"], [2, "a"]
 */
export function combineLatestToArray<S extends readonly Source[]>(
  sources: readonly [...S],
  options?: CombineLatestOptions,
): AsyncStream<{ -readonly [K in keyof S]: ItemOf<S[K]> | undefined }>;
export function combineLatestToArray(sources: readonly Source[], options?: CombineLatestOptions): unknown {
  const name = "combineLatestToArray";
  if (!Array.isArray(sources)) throw badArgument(name, "sources", "an array of sources", sources);
  checkSources(name, sources);
  const { onSourceDone = "allow" } = checkOptions(name, options);
  checkChoice(name, "onSourceDone", onSourceDone, ["break", "allow"]);
  const latest = Array.from<unknown>({ length: sources.length });
  const update = (item: unknown, index: number): unknown[] => {
    latest[index] = item;
    return [...latest];
  };
  return interleave(sources, update, onSourceDone === "break");
}
